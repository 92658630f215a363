import fc from 'fast-check';

// A fixed seed makes a failing property repeat. ODBCWB_TEST_SEED explores others.
fc.configureGlobal({ seed: Number(process.env.ODBCWB_TEST_SEED ?? 20_260_101) });

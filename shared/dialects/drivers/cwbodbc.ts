import { formatError } from '../../base/errors';
import { db2cli } from './db2cli';
import type { Driver } from './driver';

/** IBM i Access. */
export const cwbodbc: Driver = {
  library: /^(lib)?cwbodbc/i,
  title: /iseries access|ibm i access|client access/i,
  form: { fields: [{ key: 'System', label: 'System' }], hasLogin: true },
  // Commit mode 0 is *NONE: each change is final, although the driver goes on claiming transactions.
  quirks: ({ setting }) => ({
    isMeasured: false,
    lacksTransactions: (setting('CMT') ?? setting('CommitMode')) === '0',
  }),
  ownTypes: db2cli.ownTypes,
  doubt: ({ kind, typeName }) =>
    kind === 'binary' && /char.*for bit data/i.test(typeName)
      ? 'If it holds text with CCSID 65535, connect with TRANSLATE=1 to get that instead of its bytes.'
      : undefined,
  loadAdvice: (error) =>
    /SQL7008/.test(formatError(error))
      ? 'A file without a journal takes no writes in a transaction. Journal it, or load with --driver-option transactions=off.'
      : undefined,
};

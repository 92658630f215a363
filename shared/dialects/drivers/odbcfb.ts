import type { Driver } from './driver';

/** Firebird's own driver. On Linux its wide characters have 4 bytes, which the login measures. */
export const odbcfb: Driver = {
  library: /^(lib)?(odbcfb|firebirdodbc)/i,
  title: /firebird/i,
  form: { fields: [{ key: 'DbName', label: 'Database', placeholder: 'host:path or alias' }], hasLogin: true },
  // As text, -32768 comes as garbage.
  quirks: () => ({ binarySmallInts: true }),
};

import type { Driver } from './driver';

/** IBM i Access. */
export const cwbodbc: Driver = {
  library: /^(lib)?cwbodbc/i,
  title: /iseries access|ibm i access|client access/i,
  form: { fields: [{ key: 'System', label: 'System' }], hasLogin: true },
};

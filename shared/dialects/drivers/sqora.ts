import { SqlType } from '../../values/types';
import type { Driver } from './driver';

/** Oracle's own driver. */
export const sqora: Driver = {
  library: /^(lib)?sqora/i,
  title: /^oracle/i,
  form: {
    fields: [{ key: 'DBQ', label: 'Service', placeholder: 'host:1521/service, or a TNS name' }],
    hasLogin: true,
  },
  quirks: () => ({ isMeasured: false, bigIntegerAs: SqlType.NUMERIC }),
};

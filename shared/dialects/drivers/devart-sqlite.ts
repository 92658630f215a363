import { type Driver, fileField } from './driver';

export const devartSqlite: Driver = {
  library: /^(lib)?devartodbcsqlite/i,
  title: /devart.*sqlite/i,
  form: { fields: [fileField('Database')], hasLogin: false },
  file: { key: 'Database', inMemory: /^$|:memory:/i },
};

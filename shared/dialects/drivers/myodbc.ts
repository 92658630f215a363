import { columnType } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { databaseField, type Driver, hostField, portField } from './driver';

/** MySQL Connector/ODBC. */
export const myodbc: Driver = {
  library: /^(lib)?myodbc/i,
  title: /mysql|myodbc/i,
  form: { fields: [hostField('Server'), portField('3306'), databaseField], hasLogin: true },
  loss: ({ typeName }) =>
    /^timestamp$/i.test(typeName)
      ? 'The server gives these times in the time zone of the session, without their offset.'
      : undefined,
  plainNumbers: true,
  correct({ typeName, kind, size }) {
    if (/^(enum|set)$/i.test(typeName)) return { sqlType: SqlType.WVARCHAR };
    // The size of a BIT(n) is in bits.
    return /^bit$/i.test(typeName) && kind === 'binary'
      ? columnType(SqlType.VARBINARY, Math.ceil(size / 8))
      : {};
  },
};

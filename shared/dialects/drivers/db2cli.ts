import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { databaseField, hostField, portField, type Driver } from './driver';

const [GRAPHIC, VARGRAPHIC, LONG_VARGRAPHIC] = [-95, -96, -97];
const [BLOB, CLOB, DBCLOB, DECFLOAT, XML] = [-98, -99, -350, -360, -370];

/** IBM's driver for Db2 on Linux, Unix, Windows and z/OS. */
export const db2cli: Driver = {
  library: /^(lib)?db2(o|clio?(64)?)?\./i,
  title: /ibm (db2|data server)/i,
  form: { fields: [hostField('Hostname'), portField('50000'), databaseField], hasLogin: true },
  quirks: () => ({ isMeasured: false }),
  ownTypes: {
    [GRAPHIC]: UNBOUNDED_TEXT,
    [VARGRAPHIC]: UNBOUNDED_TEXT,
    [LONG_VARGRAPHIC]: UNBOUNDED_TEXT,
    [BLOB]: columnType(SqlType.LONGVARBINARY),
    [CLOB]: UNBOUNDED_TEXT,
    [DBCLOB]: UNBOUNDED_TEXT,
    [DECFLOAT]: columnType(SqlType.DECIMAL),
    [XML]: UNBOUNDED_TEXT,
  },
};

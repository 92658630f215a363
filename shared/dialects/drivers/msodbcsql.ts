import { columnType } from '../../values/column-type';
import { SqlType, ZONED_TIMESTAMP } from '../../values/types';
import { databaseField, type Driver } from './driver';

const [OWN_TIME, OWN_DATETIMEOFFSET] = [-154, -155];

/** Microsoft's SQL Server drivers, and FreeTDS, which has the same keys and types. */
export const msodbcsql: Driver = {
  library: /^(lib)?(msodbcsql|sqlncli|sqlsrv32|tdsodbc)/i,
  title: /sql server|msodbcsql|freetds/i,
  form: {
    fields: [
      { key: 'Server', label: 'Server', placeholder: 'host,1433 or host\\instance' },
      databaseField,
      { key: 'Trusted_Connection', label: 'Windows login', placeholder: 'yes or no' },
      { key: 'TrustServerCertificate', label: 'Trust its certificate', placeholder: 'yes or no' },
    ],
    hasLogin: true,
  },
  correct({ sqlType, decimalDigits }) {
    if (sqlType === OWN_TIME) return columnType(SqlType.TYPE_TIME, 0, decimalDigits);
    return sqlType === OWN_DATETIMEOFFSET ? columnType(ZONED_TIMESTAMP, 0, decimalDigits) : {};
  },
};

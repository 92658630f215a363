import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType, ZONED_TIMESTAMP } from '../../values/types';
import { databaseField, type Driver } from './driver';

const [OWN_CLR_TYPE, OWN_XML, OWN_TIME, OWN_DATETIMEOFFSET] = [-151, -152, -154, -155];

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
  // A long type would be sent as ntext, which a UTF-8 collation refuses. The older drivers know no (max).
  quirks: ({ library }) => ({
    isMeasured: false,
    unboundsLongParameters: /msodbcsql|sqlncli/i.test(library),
  }),
  // hierarchyid, geography and geometry are CLR types.
  ownTypes: { [OWN_CLR_TYPE]: columnType(SqlType.LONGVARBINARY), [OWN_XML]: UNBOUNDED_TEXT },
  correct({ sqlType, decimalDigits }) {
    if (sqlType === OWN_TIME) return columnType(SqlType.TYPE_TIME, 0, decimalDigits);
    return sqlType === OWN_DATETIMEOFFSET ? columnType(ZONED_TIMESTAMP, 0, decimalDigits) : {};
  },
};

import { UNBOUNDED_TEXT } from '../../values/column-type';
import type { Driver } from './driver';

/** Simba's drivers for Databricks, Spark, Hive and Impala. They describe STRING by a setting, 255 unless changed. */
export const sparkodbc: Driver = {
  library:
    /^(lib)?((simba|cloudera|hortonworks)?(spark|hive|impala)|databricks) ?odbc|^(simba |cloudera )?(spark|hive|impala) odbc/i,
  title: /spark|databricks|\bhive\b|impala/i,
  quirks: () => ({ understatesText: true }),
  correct: ({ typeName }) => (/^string$/i.test(typeName) ? UNBOUNDED_TEXT : {}),
  typeNames: () => ({
    SQL_LONGVARCHAR: { name: 'STRING' },
    SQL_WLONGVARCHAR: { name: 'STRING' },
    SQL_LONGVARBINARY: { name: 'BINARY' },
  }),
};

import { columnType, UNBOUNDED_TEXT } from '../../values/column-type';
import { SqlType } from '../../values/types';
import { databaseField, type Driver } from './driver';

/** What a VARCHAR or BINARY without a size is described with, at the least. */
const BARE_SIZE = 8_388_608;

export const snowflakeOdbc: Driver = {
  library: /^(lib)?snowflake/i,
  title: /snowflake/i,
  form: {
    fields: [
      { key: 'Server', label: 'Server', placeholder: 'account.snowflakecomputing.com' },
      { key: 'Warehouse', label: 'Warehouse' },
      databaseField,
    ],
    hasLogin: true,
  },
  correct: ({ kind, size }) =>
    size < BARE_SIZE ? {} : kind === 'binary' ? columnType(SqlType.LONGVARBINARY) : UNBOUNDED_TEXT,
};

import { SqlType } from '../../values/types';
import { fileField, type Driver } from './driver';

/** Microsoft's Access drivers, ACE and Jet. */
export const aceodbc: Driver = {
  library: /^(aceodbc|odbcjt32)\./i,
  title: /microsoft access driver/i,
  form: { fields: [fileField('DBQ')], hasLogin: true },
  quirks: () => ({
    isMeasured: false,
    longestShortParameter: 255,
    bigIntegerAs: SqlType.VARCHAR,
    refusesComments: true,
  }),
  // CURRENCY has 15 digits before the point, but not every number of that length.
  typeNames: ({ setting }) =>
    setting('ExtendedAnsiSQL') === '1'
      ? {}
      : { SQL_DECIMAL: { name: 'CURRENCY', maxSize: 14, maxScale: 4 }, SQL_NUMERIC: null },
  lacks: ['primaryKeys', 'foreignKeys'],
  file: { key: 'DBQ' },
};

import { type Driver, fileField } from './driver';

/** Microsoft's Access drivers, ACE and Jet. */
export const aceodbc: Driver = {
  library: /^(aceodbc|odbcjt32)\./i,
  title: /microsoft access driver/i,
  form: { fields: [fileField('DBQ')], hasLogin: true },
  lacks: ['primaryKeys', 'foreignKeys'],
  file: { key: 'DBQ' },
};

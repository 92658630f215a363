import { ENCODING_OPTION } from '../sources/read-options';
import type { Format } from './format';

export const dbase = {
  label: 'dBase',
  extensions: ['dbf'],
  read: { options: [ENCODING_OPTION], drivers: [/Access dBASE Driver/i, /Microsoft dBase Driver/i] },
} satisfies Format;

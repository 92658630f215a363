import type { Option } from '../../base/option';
import { ENCODING_CHOICES } from '../../sources/read-options';

export const outputEncoding: Option = {
  key: 'outputEncoding',
  flag: 'output-encoding',
  label: 'Encoding',
  help: 'Such as windows-1252 or utf-16le, in the place of UTF-8. A character that it lacks is an error',
  kind: 'text',
  shown: 'NAME',
  choices: ENCODING_CHOICES,
};

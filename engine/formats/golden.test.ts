// One hard result in every format. After a deliberate change: npx vitest run golden -u
import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { column, rowSource } from '../../e2e/support/random-rows';
import { EXPORT_FORMATS } from '../../shared/formats/index';
import { formatExporter } from './index';

const kinds = [
  [column('id', 'BIGINT'), '9223372036854775807', '-1', null, '0'],
  [column('id', 'DECIMAL', 38, 9), '12345678901234567890.123456789', '-0.500000000', null, '1.000000000'],
  [column('', 'DOUBLE'), '0.30000000000000004', '-Infinity', null, '1e-7'],
  [column('a "b",<c>|', 'WVARCHAR', 40), 'æ😀漢 "q", <&>', ' a\r\nb\t|*_ ', null, ''],
  [column('=risky', 'WVARCHAR', 40), '=1+1', 'NULL', null, '_x0041_ ]]>'],
  [column('bytes', 'VARBINARY', 4), Uint8Array.of(0, 255), Uint8Array.of(), null, Uint8Array.of(34)],
  [column('flag', 'BIT'), '1', '0', null, '1'],
  [column('day', 'TYPE_DATE'), '0001-01-01', '2024-02-29', null, '9999-12-31'],
  [column('clock', 'TYPE_TIME', 0, 6), '23:59:59.999999', '00:00:00', null, '12:00:00.5'],
  [column('moment', 'TYPE_TIMESTAMP', 0, 6), '1899-12-31 23:59:59', '2024-02-29 13:30:00.123', null, null],
];
const columns = kinds.map(([each]) => each);
const rows = [1, 2, 3, 4].map((row) => kinds.map((each) => each[row]));

/** An archive holds the time of its making, so its entries are recorded instead. */
function readable(bytes) {
  const mark = bytes.toString('latin1', 0, 4);
  if (mark === 'PAR1') return `${bytes.toString('hex').replace(/.{96}/g, '$&\n')}\n`;
  if (!mark.startsWith('PK')) return bytes.toString();
  return Object.entries(unzipSync(bytes))
    .map(([name, content]) => `==== ${name}\n${Buffer.from(content)}\n`)
    .join('');
}

async function exported(format, options) {
  const parts = [];
  const notes = [];
  const output = { write: async (data) => void parts.push(Buffer.from(data)) };
  const exporter = await formatExporter(format, options);
  await exporter([rowSource(columns, rows, 3)], output, { onNote: (note) => notes.push(`note: ${note}\n`) });
  // The snapshot would not tell a carriage return before a line feed from none.
  return (readable(Buffer.concat(parts)) + notes.join('')).replaceAll('\r', '␍');
}

test.each(EXPORT_FORMATS)('%s is as recorded', async (format) => {
  await expect(await exported(format, {})).toMatchFileSnapshot(`fixtures/golden/${format}.txt`);
});

test('csv with every option is as recorded', async () => {
  const text = await exported('csv', { header: false, separator: ';', spreadsheet: true });
  await expect(text).toMatchFileSnapshot('fixtures/golden/csv-options.txt');
});

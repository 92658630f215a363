import { connectorHelp } from './connector';
import { dataSourceHelp } from './query-data-sources';
import { readHelp, sourceHelp } from './source-options';

export const queryHelp = String.raw`Usage: odbcwb query SOURCE [OUTPUT] [TARGET] "SQL" ["SQL" …]

Runs SQL, and writes the results as text or a file, or copies them to another database.
Options take one dash or two, and their value after = or a blank.

Examples:
  odbcwb query -s SHOP "select * from orders"
  odbcwb query -s SHOP --as xlsx --outputfile orders.xlsx "select * from orders"
  odbcwb query -s SHOP --format "[id:%05d] [placed:DD.MM.YYYY] [note|none]\n" "select * from orders"
  odbcwb query -s SHOP --createinsert orders --target "ODBC;DSN=ARCHIVE" "select * from orders"
  odbcwb query --sourcepath prices.csv --as json "select * from prices where price > 10"

${sourceHelp}
SQL (without any, it is read from standard input):
  --input FILE             Statements with ; between them

Output (without any: a header line, then the rows, tab-separated):
  --as FORMAT              csv, tsv, json, jsonl, markdown, html, xlsx or parquet
  --fieldseparator TEXT    Replaces the tab or comma
  --no-header
  --spreadsheet            For csv and tsv: guard formulas, add a byte-order mark
  --format TEMPLATE        Text for each row: [col], [col:fmt], [col|text for NULL], \n, \t, \[
                           fmt: %5d, %05d, %8.2f, %8,2f, %10s, %20,10s, YYYY-MM-DD hh:mm:ss.999
  --group N --firstrow T --eachrow T --lastrow T
                           Templates for groups of rows; repeat them to nest. N adds up the columns
                           whose change starts a group: 1, 2, 4, 8 … and 0 is the whole result
  --escape xml|json|sql    Escape the values in templates
  --create TABLE, --insert TABLE, --createinsert TABLE, --insertvalues TABLE
                           SQL for a table; --insertvalues puts many rows in one INSERT
  --dialect NAME           ansi, postgresql, mysql, sqlite, sqlserver, oracle, db2 or access
  --types FILE             Type names as saved by the workbench
  --addschema FILE         Describe the result in the schema.ini beside FILE

Target (without any: standard output):
  --outputfile PATH        Replace a file, whole or not at all
  --target file:PATH       Append to a file
  --target clipboard
  --target "ODBC;SOURCE"   Copy to that database in one transaction, or run --format's text there.
                           ODBCWB_TARGET_PASSWORD keeps its password off the command line

${readHelp}
${dataSourceHelp}
Diagnosis:
${connectorHelp}
`;

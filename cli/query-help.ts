import { attachRules } from './attach-options';
import { connectorRules } from './connector';
import { formatRules } from './format-options';
import { optionHelp } from './option-help';
import { dataSourceRules } from './query-data-sources';
import { layoutRules, sqlRules, targetRules } from './query-options';
import { readHelp, sourceHelp } from './source-options';

export const queryHelp = String.raw`Usage: odbcwb query SOURCE [OUTPUT] [TARGET] "SQL" ["SQL" …]

Runs SQL, and writes the results as text or a file, or copies them to another database.
Options take one dash or two, and their value after = or a blank.

Examples:
  odbcwb query -s SHOP "select * from orders"
  odbcwb query -s SHOP --as xlsx --outputfile orders.xlsx "select * from orders"
  odbcwb query -s SHOP --format "[id:%05d] [placed:DD.MM.YYYY] [note|none]\n" "select * from orders"
  odbcwb query -s SHOP --createinsert orders --target "ODBC;DSN=ARCHIVE" "select * from orders"
  odbcwb query --sourcepath prices.xlsx --upsert prices --rejects bad.csv --target "ODBC;SHOP"
  odbcwb query --sourcepath prices.csv --as json "select * from prices where price > 10"
  odbcwb query --attach erp=AS400 --attach b=budget.xlsx "select * from erp.orders join b using (region)"

${sourceHelp}
Several sources, in the place of one:
${optionHelp(attachRules)}
SQL (without any, it is read from standard input):
${optionHelp(sqlRules)}
Output (without any: a header line, then the rows, tab-separated):
${optionHelp({ ...formatRules, ...layoutRules })}
Target (without any: standard output):
${optionHelp(targetRules)}
${readHelp}
Data sources (see also "odbcwb dsn"):
${optionHelp(dataSourceRules)}
Diagnosis:
${optionHelp(connectorRules)}`;

// DuckDB's own CSV reader, from Node: node duckdb-csv.cjs SQL
const { DuckDBInstance } = require('@duckdb/node-api');

DuckDBInstance.create()
  .then((instance) => instance.connect())
  .then((connection) => connection.runAndReadAll(process.argv[2]))
  .then((result) => console.log(result.getRows()[0].join('\t')));

// Usage: odbc-export.cjs CONNECTION SQL FILE. Exports with a cursor of the `odbc` package.
const { openSync, writeSync } = require('node:fs');
const odbc = require('odbc');

async function main(connectionString, sql, path) {
  const connection = await odbc.connect(connectionString);
  const cursor = await connection.query(sql, { cursor: true, fetchSize: 2048 });
  const file = openSync(path, 'w');
  while (!cursor.noData) {
    const rows = await cursor.fetch();
    writeSync(file, rows.map((row) => `${Object.values(row).join(',')}\n`).join(''));
  }
  await cursor.close();
  await connection.close();
}

void main(...process.argv.slice(2));

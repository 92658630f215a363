/** Has DuckDB write the rows of a query. */
export async function copyWithDuckdb(sql: string, options: string, file: string): Promise<void> {
  const instance = await (await import('@duckdb/node-api')).DuckDBInstance.create();
  const connection = await instance.connect();
  await connection.run(`copy (${sql}) to '${file}' (${options})`);
  connection.closeSync();
  instance.closeSync();
}

/**
 * DuckDB's allocator gives each thread an arena. What one thread loads and another spills stays resident in the first
 * one's arena, so the process grows to twice DuckDB's limit. This takes effect only before the library is loaded.
 */
export function useOneArena(): void {
  process.env.DUCKDB_JE_MALLOC_CONF ??= 'narenas:1,muzzy_decay_ms:0';
}

// How DuckDB's C interface lays out a vector.

export const VECTOR_ROWS = 2048;
/** A string is its length, and then either its bytes, or its first four and a pointer to all. */
export const STRING_BYTES = 16;
export const INLINE_BYTES = 12;

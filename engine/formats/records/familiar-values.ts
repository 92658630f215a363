// After its first rows, few values of a file change what is known of their column. One regular expression finds the
// lines that hold only familiar values, many times faster than they could be cut into fields and looked at.

/**
 * The values that would change nothing, now or later, as the source of a regular expression. It must match a value in
 * only one way, or the time for a line that fails would double with each column.
 */
export interface Familiar {
  /** @param character The class of the characters that a field can hold. */
  pattern(character: string): string | undefined;
  mayBeNull: boolean;
}

/** One for each column, or undefined for as long as every row must be seen. */
export type FamiliarRow = () => Familiar[] | undefined;

/** How a table's tab finds and changes rows. Whatever is left out is done in a way that any database takes. */
export interface Browsing {
  /** A condition that looks for a LIKE pattern in a column of any type, whatever the case. */
  like?(column: string, pattern: string): string;
  /** What a LIKE pattern gives a meaning to, besides `%` and `_`. */
  moreWildcards?: string;
  /**
   * Ends a SELECT so that nobody else changes its rows before the transaction ends.
   * Empty where a transaction fails by itself if they have.
   */
  lockRows?: string;
  /** An UPDATE does not count a row that had the new values already. */
  countsOnlyChanges?: true;
  /** For a database that takes an instant only in the session's zone, and whose tab shows them in UTC. Each is given a time in UTC. */
  instants?: {
    inSessionZone(utc: string): string;
    /** A query that gives 1 unless the session's zone has another instant with the same local time. */
    survives(utc: string): string;
  };
  /** What follows INSERT INTO and the table when no column is given. */
  defaultRow?: string;
  /**
   * Queries for the text that defines a view or a routine, tried in order. `pick` is where the text
   * stands among the values; without it, they are joined.
   */
  source?(object: SourceObject): SourceQuery[];
}

interface SourceQuery {
  sql: string;
  pick?: number;
}

/** Its names come as SQL: `quoted` in full as a name, and the others as strings. */
interface SourceObject {
  isView: boolean;
  quoted: string;
  quotedAsText: string;
  schema: string | undefined;
  name: string;
}

export function sourceInInformationSchema({ isView, schema, name }: SourceObject): SourceQuery[] {
  const [part, owner] = isView ? ['VIEW', 'TABLE'] : ['ROUTINE', 'ROUTINE'];
  const inSchema = schema ? ` AND ${owner}_SCHEMA = ${schema}` : '';
  return [
    {
      sql: `SELECT ${part}_DEFINITION FROM INFORMATION_SCHEMA.${part}S WHERE ${owner}_NAME = ${name}${inSchema}`,
    },
  ];
}

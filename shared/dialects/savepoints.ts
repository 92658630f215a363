export interface SavepointSpelling {
  set: string;
  undo: string;
  /** Not every database has it. */
  release: string;
}

/** The standard's, Db2's and Transact-SQL's. A database is asked which it takes. */
export function savepointSpellings(name: string): SavepointSpelling[] {
  const [undo, release] = [`ROLLBACK TO SAVEPOINT ${name}`, `RELEASE SAVEPOINT ${name}`];
  return [
    { set: `SAVEPOINT ${name}`, undo, release },
    { set: `SAVEPOINT ${name} ON ROLLBACK RETAIN CURSORS`, undo, release },
    { set: `SAVE TRANSACTION ${name}`, undo: `ROLLBACK TRANSACTION ${name}`, release },
  ];
}

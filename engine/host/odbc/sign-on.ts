// A driver's own login dialog. A host has one connection, so this is the state of the process.
const DRIVER_NOPROMPT = 0;
/** The driver asks only if the connection string does not suffice. */
const DRIVER_COMPLETE = 1;

export const signOn = {
  /** The window over which the dialog appears. Null forbids it. */
  owner: null as bigint | null,
  /** The connection string with what the user entered, as the driver gave it back. */
  completedSource: '',
  get completion(): number {
    return this.owner === null ? DRIVER_NOPROMPT : DRIVER_COMPLETE;
  },
};

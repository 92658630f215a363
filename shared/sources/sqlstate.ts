/** Our own reading of a SQLSTATE. It is shown beside the driver's words, never in their place. */
export interface SqlStateNote {
  meaning: string;
  advice?: string;
}

type Notes = Record<string, [meaning: string, advice?: string]>;

const checkName = 'Check the spelling, the schema and the case of quoted names.';
const reconnect = 'Reconnect. Work that was not committed is lost.';
const retry = 'Run the whole transaction again.';
const findRow = 'The message usually names the constraint and the value.';
const sameBits = 'The driver and this program must be built for the same processor and word size.';

const states: Notes = {
  '01000': ['A notice or warning; the call went on.'],
  '01002': ['Something failed while disconnecting; the connection is closed.'],
  '01003': ['An aggregate function skipped NULL values.'],
  '01004': ['A value was longer than its buffer.'],
  '01006': ['A privilege was not revoked.'],
  '01007': ['A privilege was not granted.'],
  '01S00': [
    'The driver ignored part of the connection string.',
    "Compare the keys with the driver's manual.",
  ],
  '01S01': ['One row of a block could not be fetched.'],
  '01S02': ['The driver used a similar value in place of the option asked for.'],
  '01S07': ['Digits after the decimal point, or part of a time, were dropped.'],
  '07001': ['The number of parameters does not match the statement.', 'Supply one value for each ? mark.'],
  '07002': [
    'Some parameters or columns are not bound.',
    'Supply one value for each ? mark. In Access, a misspelt column name counts as a parameter.',
  ],
  '07005': ['The statement returns no rows.'],
  '07006': [
    'The driver cannot convert between these two types.',
    'Cast the value in the SQL, or bind it as another type.',
  ],
  '07009': ['There is no column or parameter with that number.'],
  '08001': [
    'The server could not be reached, or turned the connection down.',
    'Check the host, the port and the login, and that the server runs and no firewall is in the way.',
  ],
  '08002': ['The connection is already open.'],
  '08003': ['The connection is not open.', reconnect],
  '08004': [
    'The server refused the connection.',
    'Check the database name, and that this user may connect from this machine.',
  ],
  '08006': ['The connection broke.', reconnect],
  '08007': [
    'The connection broke during a commit or rollback.',
    'Reconnect and look at the data: the outcome is unknown.',
  ],
  '08S01': ['The link to the server broke.', reconnect],
  '0A000': ['The database does not have this feature.'],
  '21000': ['A subquery gave several rows where one was expected.'],
  '21S01': ['The number of values differs from the number of columns.'],
  '22001': ['A value is too long for its column.', 'Shorten the value or widen the column.'],
  '22002': ['A NULL was fetched without an indicator to report it.'],
  '22003': ['A number is out of range for its type.', 'Use a wider type.'],
  '22007': [
    'The text is not a valid date or time.',
    "The escapes {d '2026-01-31'} and {ts '2026-01-31 08:00:00'} work with most drivers.",
  ],
  '22008': ['A part of a date or time is out of range.', 'Check the order of day and month.'],
  '22012': ['Division by zero.', 'NULLIF(divisor, 0) gives NULL instead.'],
  '22015': ['An interval is too large for its field.'],
  '22018': ['The text cannot be converted to the wanted type.'],
  '22019': ['The escape character must be one character.'],
  '22021': [
    'The text is not valid in its character set.',
    "Try the driver's Unicode build, or set its character set.",
  ],
  '22025': ['An escape character in a LIKE pattern is followed by the wrong character.'],
  '22P02': ['The text cannot be converted to the wanted type.'],
  '23000': ['A key or constraint forbids the change.', findRow],
  '23502': ['A column that must have a value got NULL.', findRow],
  '23503': ['A foreign key forbids the change.', 'Insert parent rows first, and delete child rows first.'],
  '23505': ['A row with this key already exists.', findRow],
  '23514': ['A check constraint forbids the value.', findRow],
  '24000': [
    'The call does not fit the state of the cursor.',
    'Some drivers allow one open result at a time.',
  ],
  '25000': ['The call is not allowed while this transaction is open.', 'Commit or roll back first.'],
  '25001': ['The statement cannot run inside a transaction.', 'Turn autocommit on.'],
  '25006': ['The transaction is read-only.', 'Use a connection that is not read-only.'],
  '25P02': ['An earlier error has spoilt this transaction.', 'Roll back.'],
  '28000': ['The login was refused.', 'Check the user name and the password.'],
  '28P01': ['The password was refused.', 'Check the user name and the password.'],
  '34000': ['There is no cursor of that name.'],
  '3D000': [
    'The database does not exist, or none is selected.',
    'Name an existing database in the connection.',
  ],
  '3F000': ['The schema does not exist.', checkName],
  '40001': ['The transaction was rolled back after a deadlock or a conflict.', retry],
  '40002': ['The transaction was rolled back because it broke a constraint.'],
  '40003': ['It is unknown whether the statement took effect.', 'Look at the data before running it again.'],
  '40P01': ['The transaction was rolled back after a deadlock.', retry],
  '42000': ['A syntax error, or a missing privilege.', 'Look just before the place that the message quotes.'],
  '42501': ['The user lacks a privilege.', 'Ask the owner of the object to grant it.'],
  '42601': ['A syntax error.', 'Look just before the place that the message quotes.'],
  '42702': ['Several tables have a column of this name.', 'Put the table or its alias before it.'],
  '42703': ['There is no such column.', checkName],
  '42704': ['There is no such object.', checkName],
  '42803': ['A column is neither grouped nor aggregated.', 'Add it to GROUP BY.'],
  '42883': ['No function or operator takes these types.', 'Check the name, or cast the arguments.'],
  '42P01': ['There is no such table or view.', checkName],
  '42P07': ['A table or view of this name already exists.'],
  '42S01': ['A table or view of this name already exists.'],
  '42S02': ['There is no such table or view.', checkName],
  '42S11': ['An index of this name already exists.'],
  '42S12': ['There is no such index.', checkName],
  '42S21': ['A column of this name already exists.'],
  '42S22': ['There is no such column.', checkName],
  '44000': ['The changed row would no longer belong to the view.'],
  '53300': ['The server has too many connections.', 'Close connections that are not needed.'],
  '55P03': [
    'Another session holds the lock.',
    'Look for a transaction left open, also in your other documents.',
  ],
  '57014': ['The statement was cancelled, or ran out of time.'],
  '57P01': ['The server ended the session.', reconnect],
  '70100': ['The statement was interrupted.'],
  HY000: [
    'An error that has no SQLSTATE of its own.',
    "The message and the native code are the database's; look the code up in its manual.",
  ],
  HY001: ['The driver ran out of memory.', "Select fewer rows, or turn on the driver's streaming setting."],
  HY003: ['The driver does not know this C type.'],
  HY004: ['The driver does not know this SQL type.'],
  HY008: ['The call was cancelled.'],
  HY009: ['A required argument was a null pointer.'],
  HY010: [
    'The call came at the wrong moment in the ODBC sequence.',
    'The call trace shows what came before it.',
  ],
  HY011: ['The attribute cannot be changed now.', 'Commit or roll back first.'],
  HY013: ['The driver could not get at memory that it needs.'],
  HY014: ['The driver has run out of handles.'],
  HY024: ['The driver does not accept this value for the attribute.'],
  HY090: ['A length is not valid, or a name is too long.'],
  HY091: ['The driver does not know this descriptor field.'],
  HY092: ['The driver does not know this attribute.'],
  HY096: ['The driver does not know this kind of information.'],
  HY104: ['The size or scale does not fit the type.'],
  HY105: ['The driver does not accept this parameter direction.'],
  HY106: ['The cursor cannot move in that direction.'],
  HY109: ['The cursor is not on a row that allows this.'],
  HYC00: ['The driver does not have this optional feature.', 'The driver inspector lists what it has.'],
  HYT00: ['The time allowed ran out.', 'Raise the time-out, or look for a lock or an unreachable host.'],
  HYT01: ['The server did not answer in time.', 'Check the network, then reconnect.'],
  IM001: ['The driver does not have this ODBC function.', 'The driver inspector lists what it has.'],
  IM002: [
    'No data source has this name, and no driver was named.',
    'Check the spelling. A user DSN belongs to one account, and on Windows a 32-bit DSN is hidden from 64-bit programs. The doctor shows where the driver manager looks.',
  ],
  IM003: ['The driver could not be loaded.', `Check its path and the libraries it needs. ${sameBits}`],
  IM004: [
    'The driver failed while starting up.',
    'Check the client software and the environment variables it needs.',
  ],
  IM005: ['The driver could not set up a connection handle.'],
  IM006: ['The driver did not accept a connection attribute.'],
  IM007: ['The connection string names neither a data source nor a driver.', 'Add DSN= or Driver=.'],
  IM008: ["The driver's login dialog could not be shown.", 'Give all settings in the connection string.'],
  IM010: ['The name of the data source is too long.', 'ODBC allows 32 characters.'],
  IM011: ['The name of the driver is too long.'],
  IM012: ['The value of Driver= is not well formed.', 'Check its braces.'],
  IM014: ['The data source belongs to a driver of another architecture.', sameBits],
  IM015: ['The file DSN cannot be read.', 'It needs an [ODBC] section with a DRIVER or DSN key.'],
  P0001: ['A procedure raised this error itself.'],
};

/** What ODBC 2 drivers say in place of today's states. The others differ only in S1 for HY. */
const odbc2States: Record<string, string> = {
  '37000': '42000',
  S0001: '42S01',
  S0002: '42S02',
  S0011: '42S11',
  S0012: '42S12',
  S0021: '42S21',
  S0022: '42S22',
  S1002: '07009',
};

const classes: Notes = {
  '00': ['A notice; the call succeeded.'],
  '01': ['A warning; the call went on.'],
  '02': ['No data was found.'],
  '07': ['The parameters or columns do not fit the statement.'],
  '08': ['A problem with the connection.', reconnect],
  '21': ['The number of rows or columns is not the expected one.'],
  '22': ['A value cannot be used as it is.'],
  '23': ['A key or constraint forbids the change.', findRow],
  '24': ['A problem with a cursor.'],
  '25': ['The state of the transaction does not allow this.'],
  '28': ['The login was refused.', 'Check the user name and the password.'],
  '2B': ['Other objects depend on this one.'],
  '38': ['An external routine failed.'],
  '40': ['The transaction was rolled back.', retry],
  '42': ['A syntax error, an unknown name or a missing privilege.'],
  '45': ['A procedure or trigger raised this error itself.'],
  '53': ['The server is short of disk, memory or connections.'],
  '54': ['The statement passes a limit of the database.'],
  '55': ['The object is not in a state that allows this.'],
  '57': ['The server stopped the work.'],
  '58': ['A system error on the server.'],
  HY: ['The driver could not carry out the call.'],
  IM: ['The driver manager could not carry out the call.'],
};

/** unixODBC reports a driver that it cannot load as a mere warning. */
const unloadableDriver = /\[Driver Manager\]Can't open lib/;

/** Falls back on the state's class. Undefined for a state that is wholly unknown. */
export function explainSqlState(sqlState: string, message = ''): SqlStateNote | undefined {
  const state = unloadableDriver.test(message)
    ? 'IM003'
    : (odbc2States[sqlState] ?? sqlState.replace(/^S1/, 'HY'));
  const note = states[state] ?? classes[state.slice(0, 2)];
  return note && { meaning: note[0], advice: note[1] };
}

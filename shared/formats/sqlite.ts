import type { Format } from './format';

export const sqlite = {
  label: 'SQLite 3',
  extensions: ['sqlite', 'sqlite3', 'db', 'db3'],
  read: {
    options: [],
    startsEmpty: true,
    recognises: (start) => start.startsWith('SQLite format 3\0'),
    drivers: [/sqlite3odbc/i, /sqlite ?3/i],
    installAdvice: {
      linux: 'Install the package libsqliteodbc (Debian, Ubuntu) or sqliteodbc (Fedora).',
      darwin: 'Install it with "brew install sqliteodbc" and register it in odbcinst.ini.',
      win32: 'Install the 64-bit SQLite3 ODBC Driver (sqliteodbc_w64.exe).',
    },
  },
} satisfies Format;

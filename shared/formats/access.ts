import type { Format } from './format';

export const access = {
  label: 'Access',
  extensions: ['mdb', 'accdb'],
  read: {
    options: [],
    recognises: (start) => /^Standard (Jet|ACE) DB/.test(start.slice(4)),
    drivers: [/Access Driver.*accdb/i, /Access.*\*\.mdb/i, /mdbodbc\./i, /mdbodbc|mdbtools/i],
    installAdvice: {
      linux: 'Install the package odbc-mdbtools (Debian, Ubuntu) or mdbtools-odbc (Fedora).',
      darwin: 'Install MDB Tools with its ODBC driver and register it in odbcinst.ini.',
      win32: 'Install the Microsoft Access Database Engine.',
    },
  },
} satisfies Format;

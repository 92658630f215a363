import { execFileSync } from 'node:child_process';

/** Has openpyxl write a workbook. The script fills `book`, whose first sheet is `sheet`. */
export function saveWorkbook(script: string, file: string): string {
  const start =
    'import sys, openpyxl\nfrom datetime import *\nbook = openpyxl.Workbook()\nsheet = book.active';
  execFileSync('/usr/bin/python3', ['-c', `${start}\n${script}\nbook.save(sys.argv[1])`, file]);
  return file;
}

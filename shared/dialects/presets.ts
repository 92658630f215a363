import access from '../../assets/type-names/access.json';
import ansi from '../../assets/type-names/ansi.json';
import db2 from '../../assets/type-names/db2.json';
import mysql from '../../assets/type-names/mysql.json';
import oracle from '../../assets/type-names/oracle.json';
import postgresql from '../../assets/type-names/postgresql.json';
import sqlite from '../../assets/type-names/sqlite.json';
import sqlserver from '../../assets/type-names/sqlserver.json';
import type { DialectName } from './index';
import type { TypeNames } from './type-names';

const presets = { access, ansi, db2, mysql, oracle, postgresql, sqlite, sqlserver };

export function presetTypeNames(dialect: DialectName): TypeNames {
  return { dialect, types: presets[dialect].types };
}

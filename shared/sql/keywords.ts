import { dialects } from '../dialects';
import { isPlainName, quoteName, type SqlStyle } from './names';

const words = (text: string): string[] => text.trim().split(/\s+/);

export const KEYWORDS = words(`
  add after all alter analyze and any as asc auto_increment autoincrement before begin between by call cascade
  case cast check collate column commit conflict constraint create cross current current_date current_time
  current_timestamp cursor database declare default delete delimiter desc describe distinct do drop each else
  elseif elsif end escape except exception exec execute exists explain false fetch filter first following for
  foreign from full function generated go grant group having identity if ilike in index inner inout insert
  instead intersect into is join key language last lateral left like limit loop matched materialized merge
  minus natural next not nothing null nulls of offset on only or order out outer over partition pragma
  preceding primary procedure raise range recursive references release rename replace restrict return
  returning returns revoke right rollback row rows savepoint schema select sequence set show some start table
  temp temporary then to top transaction trigger true truncate unbounded union unique update use using vacuum
  values view when where while window with without`);

export const TYPE_WORDS = words(`
  bigint bigserial binary bit blob bool boolean bytea char character clob date datetime datetime2 decimal
  double float int integer interval json jsonb longblob longtext mediumint money nchar number numeric nvarchar
  precision real serial smallint text time timestamp timestamptz tinyint uniqueidentifier unsigned uuid
  varbinary varchar varchar2 varying xml`);

/** Reserved in at least one database, but too rare as keywords to offer. */
const OTHER_RESERVED = words(`
  access analyse array asymmetric audit authorization backup both break browse bulk change checkpoint close
  cluster collation comment compress compute concurrently condition connect contains continue convert
  current_catalog current_role current_schema current_user databases deferrable delayed deny distinctrow div
  dual dump enclosed exclusive exit external file force freeze fulltext groups identified ignore immediate
  increment initial initially isnull iterate keys kill leading leave level linear lines load localtime
  localtimestamp lock long match maxvalue mod mode modify notnull off online open optimize option overlaps
  percent pivot placing plan print prior proc public purge rank raw read regexp repeat require resource rlike
  rowcount rowid rownum rule save schemas separator session session_user share signal similar size spatial sql
  ssl starting statistics symmetric synonym sysdate system system_user tablesample trailing tran uid undo
  unlock unpivot usage user validate variadic verbose write xor zerofill`);

const reserved = new Set([...KEYWORDS, ...TYPE_WORDS, ...OTHER_RESERVED]);

/** A name as one would type it: bare, unless it would then mean something else. */
export function typedName(name: string, style: SqlStyle): string {
  const lower = name.toLowerCase();
  const { folds } = dialects[style.dialect].names;
  const folded = folds === 'lower' ? lower : folds === 'upper' ? name.toUpperCase() : name;
  return isPlainName(name) && name === folded && !reserved.has(lower) ? name : quoteName(name, style);
}

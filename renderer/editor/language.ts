import { monaco } from './monaco';

/** MySQL has its own, because a backslash or a # means something else there. */
export const SQL_LANGUAGES = ['sql', 'mysql'];

const words = (text: string): string[] => text.trim().split(/\s+/);

const keywords = words(`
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

const typeNames = words(`
  bigint bigserial binary bit blob bool boolean bytea char character clob date datetime datetime2 decimal
  double float int integer interval json jsonb longblob longtext mediumint money nchar number numeric nvarchar
  precision real serial smallint text time timestamp timestamptz tinyint uniqueidentifier unsigned uuid
  varbinary varchar varchar2 varying xml`);

const scriptCommands = /^\s*:(file|print|variable\d+|if|assert|select|rebind|atexec|repeat|endrepeat|exit)\b/;

function grammar(isMysql: boolean): monaco.languages.IMonarchLanguage {
  type Rule = monaco.languages.IMonarchLanguageRule;
  const escapedString: Rule[] = [
    [/\\.|''|[^'\\]+|\\/, 'string'],
    [/'/, 'string', '@pop'],
  ];
  const plainString: Rule[] = [
    [/''|[^']+/, 'string'],
    [/'/, 'string', '@pop'],
  ];
  const dialectRules: Rule[] = isMysql
    ? [
        [/#.*/, 'comment'],
        [/"(\\.|[^"\\])*"/, 'string'],
      ]
    : [[/"[^"]*"|\[[^\]']*\]/, 'identifier.quoted']];
  return {
    ignoreCase: true,
    keywords,
    typeNames,
    tokenizer: {
      root: [
        [scriptCommands, 'command'],
        [/^\s*\/\s*$/, 'command'],
        [/--.*/, 'comment'],
        [/\/\*/, 'comment', '@comment'],
        [/e'/, 'string', '@escapedString'],
        [/[nxb]?'/, 'string', isMysql ? '@escapedString' : '@plainString'],
        ...dialectRules,
        [/`[^`]*`/, 'identifier.quoted'],
        [/\{\s*(\?\s*=\s*call|call|fn|oj|ts|d|t|escape|guid|interval)\b|[{}]/, 'escape'],
        [/\?|variable\d+\b|[@]{1,2}\w+/, 'variable'],
        [/0x[\da-f]+|\d+\.?\d*(e[-+]?\d+)?/, 'number'],
        [
          /[a-z_\u0080-\uffff][\w$\u0080-\uffff]*/,
          { cases: { '@keywords': 'keyword', '@typeNames': 'type', '@default': 'identifier' } },
        ],
      ],
      comment: [
        [/\*\//, 'comment', '@pop'],
        [/[^*]+|\*/, 'comment'],
      ],
      escapedString,
      plainString,
    },
  };
}

export function defineLanguages(): void {
  const pairs = ['()', '[]', '{}', "''", '""'].map(([open = '', close = '']) => ({ open, close }));
  for (const id of SQL_LANGUAGES) {
    monaco.languages.register({ id });
    monaco.languages.setMonarchTokensProvider(id, grammar(id === 'mysql'));
    monaco.languages.setLanguageConfiguration(id, {
      comments: { lineComment: '--', blockComment: ['/*', '*/'] },
      brackets: pairs.slice(0, 3).map(({ open, close }) => [open, close]),
      autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ['string', 'comment'] })),
      surroundingPairs: pairs,
    });
  }
}

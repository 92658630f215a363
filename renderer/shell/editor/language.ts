import { type DialectName, dialects } from '../../../shared/dialects';
import { KEYWORDS, TYPE_WORDS } from '../../../shared/sql/keywords';
import { monaco } from './monaco';

/** For dialects in which a backslash and a # mean something else. */
const ESCAPING_LANGUAGE = 'escaping-sql';
const HIGHLIGHTED_LANGUAGES = ['sql', ESCAPING_LANGUAGE];
/** For a very long script: no colours and no bracket pairs, which would take seconds to work out. */
export const PLAIN_LANGUAGE = 'plain-sql';
export const SQL_LANGUAGES = [...HIGHLIGHTED_LANGUAGES, PLAIN_LANGUAGE];

const scriptCommands = /^\s*:(file|print|variable\d+|if|assert|select|rebind|atexec|repeat|endrepeat|exit)\b/;

function grammar(hasEscapes: boolean): monaco.languages.IMonarchLanguage {
  type Rule = monaco.languages.IMonarchLanguageRule;
  const escapedString: Rule[] = [
    [/\\.|''|[^'\\]+|\\/, 'string'],
    [/'/, 'string', '@pop'],
  ];
  const plainString: Rule[] = [
    [/''|[^']+/, 'string'],
    [/'/, 'string', '@pop'],
  ];
  const dialectRules: Rule[] = hasEscapes
    ? [
        [/#.*/, 'comment'],
        [/"(\\.|[^"\\])*"/, 'string'],
      ]
    : [[/"[^"]*"|\[[^\]']*\]/, 'identifier.quoted']];
  return {
    ignoreCase: true,
    keywords: [...KEYWORDS],
    typeNames: [...TYPE_WORDS],
    tokenizer: {
      root: [
        [scriptCommands, 'command'],
        [/^\s*\/\s*$/, 'command'],
        [/--.*/, 'comment'],
        [/\/\*/, 'comment', '@comment'],
        [/e'/, 'string', '@escapedString'],
        [/[nxb]?'/, 'string', hasEscapes ? '@escapedString' : '@plainString'],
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

export function languageOf(dialect: DialectName): string {
  return dialects[dialect].syntax.lexicon.backslashEscapes ? ESCAPING_LANGUAGE : 'sql';
}

export function defineLanguages(): void {
  const pairs = ['()', '[]', '{}', "''", '""'].map(([open = '', close = '']) => ({ open, close }));
  const comments: monaco.languages.CommentRule = { lineComment: '--', blockComment: ['/*', '*/'] };
  monaco.languages.register({ id: PLAIN_LANGUAGE });
  monaco.languages.setLanguageConfiguration(PLAIN_LANGUAGE, { comments });
  for (const id of HIGHLIGHTED_LANGUAGES) {
    monaco.languages.register({ id });
    monaco.languages.setMonarchTokensProvider(id, grammar(id === ESCAPING_LANGUAGE));
    monaco.languages.setLanguageConfiguration(id, {
      comments,
      brackets: pairs.slice(0, 3).map(({ open, close }) => [open, close]),
      autoClosingPairs: pairs.map((pair) => ({ ...pair, notIn: ['string', 'comment'] })),
      surroundingPairs: pairs,
    });
  }
}

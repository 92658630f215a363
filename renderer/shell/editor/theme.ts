import { monaco } from './monaco';
/** For the light theme and the dark one. */
const tokenColours = {
  keyword: ['#1a50c0', '#82b1ff'],
  type: ['#0b6e75', '#5fd0c8'],
  string: ['#1a6f2f', '#9fd48b'],
  number: ['#a14400', '#f2b179'],
  comment: ['#5f6775', '#929baa'],
  command: ['#8a2bb0', '#d7a1f9'],
  escape: ['#b0236c', '#ff9ac4'],
  variable: ['#805200', '#e9cd7c'],
  'identifier.quoted': ['#53408f', '#c3bdf5'],
};

/** Monaco cannot read CSS variables, so it gets their present values. */
export function applyEditorTheme(theme: 'light' | 'dark'): void {
  const style = getComputedStyle(document.documentElement);
  // The build shortens #ffffff to #fff, which Monaco does not take everywhere.
  const token = (name: string): string =>
    style
      .getPropertyValue(name)
      .trim()
      .replace(/^#(.)(.)(.)$/, '#$1$1$2$2$3$3');
  monaco.editor.defineTheme(theme, {
    base: theme === 'dark' ? 'vs-dark' : 'vs',
    inherit: false,
    rules: Object.entries(tokenColours).map(([name, colours]) => ({
      token: name,
      foreground: colours[theme === 'dark' ? 1 : 0],
    })),
    colors: {
      'editor.background': token('--bg'),
      'editor.foreground': token('--text'),
      'editor.lineHighlightBackground': token('--bg-panel'),
      'editor.placeholder.foreground': token('--text-muted'),
      'editorLineNumber.foreground': token('--text-muted'),
      'editorLineNumber.activeForeground': token('--text'),
      'editorWidget.background': token('--bg-raised'),
      'editorWidget.border': token('--border-strong'),
      'editorSuggestWidget.selectedBackground': token('--bg-selected'),
      'editorSuggestWidget.selectedForeground': token('--text'),
      'editorSuggestWidget.selectedIconForeground': token('--text'),
      'editorSuggestWidget.highlightForeground': token('--accent'),
      'editorSuggestWidget.focusHighlightForeground': token('--accent'),
      'input.background': token('--bg-input'),
      focusBorder: token('--accent'),
    },
  });
  monaco.editor.setTheme(theme);
}

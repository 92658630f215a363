import { monaco } from './monaco';

const { KeyCode } = monaco;
const CHOOSING_KEYS = [KeyCode.UpArrow, KeyCode.DownArrow, KeyCode.PageUp, KeyCode.PageDown];

/** Enter starts a new line, unless the user has asked for the list of suggestions or moved in it since the last letter. */
export function letEnterTakeOnlyChoices(editor: monaco.editor.ICodeEditor): void {
  let hasChosen = false;
  const setChosen = (is: boolean): void => {
    if (is !== hasChosen) editor.updateOptions({ acceptSuggestionOnEnter: is ? 'on' : 'off' });
    hasChosen = is;
  };
  editor.onKeyDown(({ keyCode, ctrlKey }) => {
    if (CHOOSING_KEYS.includes(keyCode) || (ctrlKey && keyCode === KeyCode.Space)) setChosen(true);
  });
  editor.onDidChangeModelContent(() => setChosen(false));
}

import {
  useLayoutEffect,
  useRef,
  useState,
  type CSSProperties,
  type KeyboardEvent,
  type ReactNode,
} from 'react';
import { toErrorData } from '../../../../shared/base/errors';
import type { CellDraft, TableTab } from './table-tab';

const [LINE_HEIGHT, MOST_LINES, WIDE, ROOM_BELOW] = [20, 8, 420, 60];

/** A text field has only one kind of line end. */
const withFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');

/** A field over the active cell. It stays open, with the reason, until its value is taken or given up. */
export function CellEditor({ tab, draft }: { tab: TableTab; draft: CellDraft }): ReactNode {
  const { row, column, original } = draft;
  const field = useRef<HTMLTextAreaElement>(null);
  const [text, setText] = useState(withFeeds(draft.text));
  const [problem, setProblem] = useState<string>();
  const [place, setPlace] = useState<CSSProperties>();
  const isTouched = useRef(original === undefined);
  const isOpen = (): boolean => tab.store.getState().draft === draft;
  const lines = Math.min(MOST_LINES, text.split('\n').length + Math.floor(text.length / 80));

  useLayoutEffect(() => {
    const rows = field.current!.closest('.table-rows')!;
    const cell = rows.querySelector(`[row-index="${row}"] .ag-cell[col-id="${column}"]`) ?? rows;
    const [own, around] = [cell.getBoundingClientRect(), rows.getBoundingClientRect()];
    const width = Math.min(around.width, Math.max(own.width, lines > 1 ? WIDE : 120));
    const top = Math.min(
      own.top - around.top,
      around.height - lines * LINE_HEIGHT - (problem ? ROOM_BELOW : 4),
    );
    setPlace({ top, width, left: Math.min(own.left - around.left, around.width - width) });
  }, [row, column, lines, problem]);

  useLayoutEffect(() => {
    const input = field.current!;
    input.focus({ preventScroll: true });
    input.setSelectionRange(original === undefined ? input.value.length : 0, input.value.length);
  }, [original]);

  const close = (): void => {
    const grid = field.current?.closest('.table-rows')?.querySelector<HTMLElement>('.result-grid');
    const hadFocus = document.activeElement === field.current;
    tab.store.setState({ draft: undefined });
    if (hadFocus) grid?.focus({ preventScroll: true });
  };
  const finish = (): boolean => {
    if (!isOpen()) return true;
    const isSame = !isTouched.current || (!!original && text === withFeeds(original));
    const typed = original?.includes('\r\n') ? text.replaceAll('\n', '\r\n') : text;
    try {
      if (!isSame) tab.edits.type([{ row, column, text: typed }]).catch(tab.pages.report);
    } catch (error) {
      setProblem(toErrorData(error).message);
      return false;
    }
    close();
    return true;
  };
  useLayoutEffect(() => tab.whileDrafting(finish));

  const press = (event: KeyboardEvent): void => {
    const { key, shiftKey, nativeEvent } = event;
    if (nativeEvent.isComposing || !['Escape', 'Tab', 'Enter'].includes(key) || (key === 'Enter' && shiftKey))
      return;
    event.preventDefault();
    if (key === 'Escape') return close();
    const grid = tab.grid!;
    const next = grid.columnAt(Math.max(0, grid.positionOf(column) + (shiftKey ? -1 : 1)));
    if (finish() && key === 'Tab') grid.goTo({ row, column: next });
  };

  return (
    <div className="cell-editor" style={place}>
      <textarea
        ref={field}
        className="mono"
        aria-label={`Value of ${tab.edits.pageRows.columnNames[column]}`}
        aria-invalid={!!problem}
        spellCheck={false}
        rows={lines}
        value={text}
        onChange={({ target }) => {
          isTouched.current = true;
          setText(target.value);
          setProblem(undefined);
        }}
        onKeyDown={press}
        onBlur={() => document.hasFocus() && finish()}
      />
      {problem && <p role="alert">{problem}</p>}
    </div>
  );
}

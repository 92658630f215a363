import { endOfCommand, endOfLineText, type Piece, type SplitScript } from './pieces';
import { LineCounter } from './position';
import { endOfLine, isBlank } from './scanner';

/** ODBCTEST's rules, which know lines but no SQL. */
export function splitClassic(text: string): SplitScript {
  const counter = new LineCounter(text);
  const pieces: Piece[] = [];
  let lines: string[] = [];
  let start = 0;
  let end = 0;
  const finishStatement = (): void => {
    const sql = lines.join('\n').replaceAll('\t', ' ').trim();
    if (sql) pieces.push({ kind: 'statement', text: sql, ...counter.span(start, end) });
    lines = [];
  };

  for (let at = 0; at < text.length;) {
    const lineEnd = endOfLine(text, at);
    let first = at;
    while (first < lineEnd && isBlank(text.charCodeAt(first))) first++;
    while (lines.length === 0 && text[first] === ':') {
      const commandEnd = endOfCommand(text, first);
      pieces.push({
        kind: 'command',
        text: text.slice(first, commandEnd),
        ...counter.span(first, commandEnd),
      });
      first = commandEnd;
      while (first < lineEnd && (isBlank(text.charCodeAt(first)) || text[first] === ';')) first++;
      at = first;
    }
    if (!text.startsWith('--', first) && (first < lineEnd || lines.length > 0)) {
      const last = endOfLineText(text, first);
      const isEnded = last > first && text[last - 1] === ';';
      const textEnd = isEnded ? last - 1 : last;
      if (lines.length === 0) start = first;
      if (textEnd > first) end = textEnd;
      lines.push(text.slice(at, isEnded ? textEnd : lineEnd));
      if (isEnded) finishStatement();
    }
    at = lineEnd + (text.startsWith('\r\n', lineEnd) ? 2 : 1);
  }
  finishStatement();
  return { pieces };
}

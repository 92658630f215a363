import { WorkbenchError } from '../../base/errors';
import { countOf } from '../../base/progress';
import { cellText } from '../../values/cell-text';
import type { Cell, Column } from '../../values/column';
import type { RowTemplate, TemplatePart } from './template';

export interface Group {
  /** Bit 0 marks the first column. No bit makes the whole result one group. */
  columnBits: bigint;
  firstrow?: TemplatePart[];
  eachrow?: TemplatePart[];
  lastrow?: TemplatePart[];
}

interface MatchedGroup {
  keys: number[];
  /** It frames the whole result and names no column, so it can also frame an empty one. */
  isFrame: boolean;
  firstrow: RowTemplate;
  eachrow: RowTemplate;
  lastrow: RowTemplate;
}

function isSameValue(a: Cell, b: Cell): boolean {
  return a === b || (a !== null && b !== null && cellText(a) === cellText(b));
}

/** Gives, row by row, the texts that nested groups write. The first group is the outermost. */
export class GroupedRows {
  private readonly groups: MatchedGroup[];
  private previous: readonly Cell[] | undefined;

  constructor(
    groups: readonly Group[],
    columns: readonly Column[],
    compile: (parts: TemplatePart[]) => RowTemplate,
  ) {
    this.groups = groups.map(({ columnBits, firstrow = [], eachrow = [], lastrow = [] }) => {
      if (columnBits >> BigInt(columns.length) > 0n) {
        const marked = `--group=${columnBits} marks column ${columnBits.toString(2).length}`;
        throw new WorkbenchError(
          'usage',
          `${marked}, but the result has ${countOf(columns.length, 'column')}.`,
        );
      }
      return {
        keys: [...columns.keys()].filter((index) => (columnBits >> BigInt(index)) & 1n),
        isFrame: columnBits === 0n && [...firstrow, ...lastrow].every((part) => typeof part === 'string'),
        firstrow: compile(firstrow),
        eachrow: compile(eachrow),
        lastrow: compile(lastrow),
      };
    });
  }

  next(row: readonly Cell[]): string[] {
    const { groups, previous } = this;
    // A group that starts anew starts all those inside it anew.
    const changed = previous
      ? groups.findIndex(({ keys }) => keys.some((key) => !isSameValue(row[key]!, previous[key]!)))
      : 0;
    const texts = previous && changed >= 0 ? close(groups.slice(changed), previous) : [];
    groups.forEach((group, depth) => {
      if (changed >= 0 && depth >= changed) texts.push(group.firstrow(row));
      texts.push(group.eachrow(row));
    });
    this.previous = row;
    return texts;
  }

  end(): string[] {
    if (this.previous) return close(this.groups, this.previous);
    const depth = this.groups.findIndex(({ isFrame }) => !isFrame);
    const frames = depth < 0 ? this.groups : this.groups.slice(0, depth);
    return [...frames.map(({ firstrow }) => firstrow([])), ...close(frames, [])];
  }
}

function close(groups: MatchedGroup[], row: readonly Cell[]): string[] {
  return groups.map(({ lastrow }) => lastrow(row)).reverse();
}

/** How the user has arranged a result's columns, which are known by their index in the result. */
export interface ColumnLayout {
  /** Every column, the frozen ones first. */
  order: number[];
  hidden: number[];
  frozen: number[];
}

export function plainLayout(columnCount: number): ColumnLayout {
  return { order: Array.from({ length: columnCount }, (_, column) => column), hidden: [], frozen: [] };
}

/** From left to right. */
export function shownColumns({ order, hidden }: ColumnLayout): number[] {
  return order.filter((column) => !hidden.includes(column));
}

export function isRearranged({ order, hidden }: ColumnLayout): boolean {
  return hidden.length > 0 || order.some((column, position) => column !== position);
}

/** One column always stays. */
export function withHidden(layout: ColumnLayout, columns: number[]): ColumnLayout {
  const shown = shownColumns(layout);
  const going = shown.filter((column) => columns.includes(column));
  return { ...layout, hidden: [...layout.hidden, ...going.slice(going.length === shown.length ? 1 : 0)] };
}

export function withShown(layout: ColumnLayout, columns: number[]): ColumnLayout {
  return { ...layout, hidden: layout.hidden.filter((column) => !columns.includes(column)) };
}

/** A column that thaws goes back before the first that follows it in the result. */
export function withFrozen(layout: ColumnLayout, column: number, isFrozen: boolean): ColumnLayout {
  const frozen = layout.frozen.filter((other) => other !== column);
  const order = layout.order.filter((other) => other !== column);
  const follower = order.findIndex(
    (other, position) => position >= frozen.length && (isFrozen || other > column),
  );
  order.splice(follower < 0 ? order.length : follower, 0, column);
  return { ...layout, order, frozen: isFrozen ? [...frozen, column] : frozen };
}

/** Puts a column where `target` is, and freezes or thaws it to match. */
export function withMoved(layout: ColumnLayout, column: number, target: number): ColumnLayout {
  const order = layout.order.filter((other) => other !== column);
  order.splice(layout.order.indexOf(target), 0, column);
  const frozen = layout.frozen.filter((other) => other !== column);
  return { ...layout, order, frozen: layout.frozen.includes(target) ? [...frozen, column] : frozen };
}

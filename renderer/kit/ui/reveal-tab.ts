/** Scrolls a row of tabs, and nothing around it, until one of them is whole. */
export function revealTab(tab: Element | null | undefined): void {
  const row = tab?.parentElement;
  if (!tab || !row) return;
  const [own, around] = [tab.getBoundingClientRect(), row.getBoundingClientRect()];
  row.scrollLeft += Math.min(own.left - around.left, Math.max(0, Math.ceil(own.right - around.right)));
}

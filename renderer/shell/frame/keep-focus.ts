import { useDialogs } from '../../kit/ui/dialogs';

const REGIONS = '.document-pane, .document, .side-bar section, .tool-panel';
/** Where a region takes the focus, the best first. */
const PLACES = ['.document-editor textarea', '[data-pane-focus]', '[role=tree]'];

function placeIn(region: HTMLElement): HTMLElement {
  const found = PLACES.map((place) => region.querySelector<HTMLElement>(place)).find(Boolean);
  if (!found) region.tabIndex = -1;
  return found ?? region;
}

/** When the focused control goes away or is disabled, the focus stays in its part of the window. */
export function keepFocus(): void {
  let last: { element: HTMLElement; region: HTMLElement } | undefined;
  const restore = (): void => {
    if (!last?.region.isConnected) return;
    const { element, region } = last;
    const { activeElement, body } = document;
    const isGone = !element.isConnected || element.matches(':disabled');
    // The region holds the focus itself only until it has a place for it again.
    if (activeElement === region || (isGone && (activeElement === body || activeElement === element)))
      placeIn(region).focus({ preventScroll: true });
  };
  const watcher = new MutationObserver(restore);
  document.addEventListener('focusin', ({ target }) => {
    const region = target instanceof HTMLElement ? target.closest<HTMLElement>(REGIONS) : null;
    if (!region) return;
    last = { element: target as HTMLElement, region };
    watcher.disconnect();
    // The editor never goes away, and changes its elements with every key.
    if (!last.element.closest('.monaco-editor'))
      watcher.observe(region, { subtree: true, childList: true, attributeFilter: ['disabled'] });
  });
  useDialogs.subscribe(({ open }) => open.length === 0 && setTimeout(restore));
}

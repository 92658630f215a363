/** AG Grid is large, so it loads after the window has opened: during the first login. */
export function loadGrid(): Promise<typeof import('./grid-view')> {
  return import('./grid-view');
}

/** Returns the function that puts the focus back where it is now, if that is still on the page. */
export function rememberFocus(): () => void {
  const element = document.activeElement;
  return () => {
    if (element instanceof HTMLElement && element.isConnected) element.focus({ preventScroll: true });
  };
}

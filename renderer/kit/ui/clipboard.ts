import { isDesktop, service } from '../service';

/** @param html The same content, for programs that take formatted text. */
export function copyText(text: string, html?: string): Promise<void> {
  if (isDesktop) return service.app.writeClipboard({ text, html });
  if (html === undefined) return navigator.clipboard.writeText(text);
  const form = (type: string, content: string): Record<string, Blob> => ({
    [type]: new Blob([content], { type }),
  });
  return navigator.clipboard.write([
    new ClipboardItem({ ...form('text/plain', text), ...form('text/html', html) }),
  ]);
}

import { isDesktop, service } from '../service';

export function copyText(text: string): Promise<void> {
  return isDesktop ? service.app.writeClipboard({ text }) : navigator.clipboard.writeText(text);
}

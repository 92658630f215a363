import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { create } from 'zustand';
import { IconButton } from './Button';
import { Banner, type Tone } from './feedback';

const SHOWN_MS = 5000;
const MAX_SHOWN = 5;

const useToasts = create<{ toasts: { message: string; tone: Tone }[] }>(() => ({ toasts: [] }));

function dismiss(message: string): void {
  useToasts.setState(({ toasts }) => ({ toasts: toasts.filter((shown) => shown.message !== message) }));
}

/** Warnings and failures stay until they are dismissed. */
export function toast(message: string, tone: Tone = 'info'): void {
  dismiss(message);
  const added = { message, tone };
  useToasts.setState(({ toasts }) => ({ toasts: [...toasts, added] }));
  if (tone === 'warning' || tone === 'danger') return;
  setTimeout(() => useToasts.getState().toasts.includes(added) && dismiss(message), SHOWN_MS);
}

export function ToastHost(): ReactNode {
  const toasts = useToasts((state) => state.toasts);
  return (
    <div className="toasts stack" aria-live="polite">
      {toasts.slice(-MAX_SHOWN).map(({ message, tone }) => (
        <Banner
          key={message}
          tone={tone}
          actions={<IconButton icon={X} label="Dismiss the message" onClick={() => dismiss(message)} />}
        >
          {message}
        </Banner>
      ))}
    </div>
  );
}

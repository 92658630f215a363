import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { create } from 'zustand';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';
import { Button, type ButtonProps } from './Button';
import { Dialog } from './Dialog';
import { ErrorBoundary } from './ErrorBoundary';
import { ErrorView } from './ErrorView';
import { rememberFocus } from './focus';

interface OpenDialog {
  key: number;
  content: ReactNode;
  close(): void;
}

export const useDialogs = create<{ open: OpenDialog[] }>(() => ({ open: [] }));
let lastKey = 0;

/**
 * Shows a dialog above any others, and resolves to what it closes with.
 * @param signal Closes it without a result.
 */
export function showDialog<Result = void>(
  render: (close: (result?: Result) => void) => ReactNode,
  signal?: AbortSignal,
): Promise<Result | undefined> {
  return new Promise((resolve) => {
    if (signal?.aborted) return resolve(undefined);
    const key = ++lastKey;
    const restoreFocus = rememberFocus();
    const close = (result?: Result): void =>
      // Outside React's own work, so that the dialog and its focus trap can go at once.
      queueMicrotask(() => {
        const { open } = useDialogs.getState();
        const wasOnTop = open.at(-1)?.key === key;
        flushSync(() => useDialogs.setState({ open: open.filter((dialog) => dialog.key !== key) }));
        if (wasOnTop) restoreFocus();
        resolve(result);
      });
    signal?.addEventListener('abort', () => close(), { once: true });
    const content = render(close);
    useDialogs.setState(({ open }) => ({ open: [...open, { key, content, close }] }));
  });
}

export function DialogHost(): ReactNode {
  return useDialogs((state) => state.open).map(({ key, content, close }) => (
    <ErrorBoundary
      key={key}
      onError={(error) => {
        close();
        void showError(error);
      }}
    >
      {content}
    </ErrorBoundary>
  ));
}

export interface Question<Id extends string> {
  title: string;
  message?: ReactNode;
  error?: ErrorData;
  /** From left to right. The primary one, or else the first, has the focus. */
  choices: readonly { id: Id; label: string; kind?: ButtonProps['kind'] }[];
  signal?: AbortSignal;
}

/** Resolves to undefined on Escape. */
export function ask<const Id extends string>(question: Question<Id>): Promise<Id | undefined> {
  const { title, message, error, choices, signal } = question;
  const focused = choices.find(({ kind }) => kind === 'primary') ?? choices[0];
  return showDialog<Id>(
    (close) => (
      <Dialog
        title={title}
        size={error?.diagnostics.length ? 'medium' : 'small'}
        onClose={close}
        footer={choices.map((choice) => (
          <Button
            key={choice.id}
            kind={choice.kind}
            autoFocus={choice === focused}
            onClick={() => close(choice.id)}
          >
            {choice.label}
          </Button>
        ))}
      >
        {typeof message === 'string' ? <p>{message}</p> : message}
        {error && <ErrorView error={error} />}
      </Dialog>
    ),
    signal,
  );
}

interface Confirmation {
  title: string;
  message?: ReactNode;
  /** The button's verb. */
  action: string;
  danger?: boolean;
  signal?: AbortSignal;
}

export async function confirm({ title, message, action, danger, signal }: Confirmation): Promise<boolean> {
  const choices = [
    { id: 'cancel', label: 'Cancel' },
    { id: 'confirm', label: action, kind: danger ? 'danger' : 'primary' },
  ] as const;
  return (await ask({ title, message, choices, signal })) === 'confirm';
}

/** Says nothing about a cancellation, which the user asked for. */
export async function showError(thrown: unknown, title = 'That did not work'): Promise<void> {
  const error = toErrorData(thrown);
  if (error.kind === 'cancelled') return;
  await ask({ title, error, choices: [{ id: 'close', label: 'Close', kind: 'primary' }] });
}

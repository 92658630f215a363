import { Component, type ReactNode, Suspense } from 'react';
import { type ErrorData, toErrorData } from '../../../shared/base/errors';
import { Button } from './Button';
import { Banner } from './feedback';

interface Props {
  /** Shown while a lazy component loads. */
  fallback?: ReactNode;
  /** Takes the failure instead of it being shown in place. */
  onError?(error: unknown): void;
  children: ReactNode;
}

/** Keeps one part's failure from taking the window, and its text, with it. */
export class ErrorBoundary extends Component<Props, { error?: ErrorData }> {
  override state: { error?: ErrorData } = {};

  static getDerivedStateFromError(error: unknown): { error: ErrorData } {
    return { error: toErrorData(error) };
  }

  override componentDidCatch(error: unknown): void {
    this.props.onError?.(error);
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return <Suspense fallback={this.props.fallback}>{this.props.children}</Suspense>;
    if (this.props.onError) return null;
    const retry = <Button onClick={() => this.setState({ error: undefined })}>Try again</Button>;
    return (
      <Banner tone="danger" actions={retry}>
        This part of the window failed: {error.message}
      </Banner>
    );
  }
}

import type { ReactNode } from 'react';
import { type CallDiagnostics, formatCall } from '../../../shared/base/diagnostics';
import './raw-diagnostics.css';

export function RawDiagnostics({ calls }: { calls: readonly CallDiagnostics[] }): ReactNode {
  return calls.length > 0 && <pre className="raw-diagnostics">{calls.map(formatCall).join('\n')}</pre>;
}

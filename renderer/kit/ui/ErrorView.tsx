import { Copy } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatCall } from '../../../shared/base/diagnostics';
import { type ErrorData, formatError } from '../../../shared/base/errors';
import { IconButton } from './Button';
import { copyText } from './clipboard';

/** Our message, then the driver's, untouched. */
export function ErrorView({ error }: { error: ErrorData }): ReactNode {
  return (
    <div className="error-view" role="alert">
      <div className="row">
        {/* A caret under a quoted line points rightly only in letters of one width. */}
        <p className={/^ *\^$/m.test(error.message) ? 'grow mono' : 'grow'}>{error.message}</p>
        <IconButton icon={Copy} label="Copy the error" onClick={() => void copyText(formatError(error))} />
      </div>
      {error.diagnostics.length > 0 && <pre tabIndex={0}>{error.diagnostics.map(formatCall).join('\n')}</pre>}
    </div>
  );
}

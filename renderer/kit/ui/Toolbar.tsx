import type { ReactNode } from 'react';

export function Toolbar({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div className="toolbar" role="toolbar" aria-label={label}>
      {children}
    </div>
  );
}

export function ToolbarSeparator(): ReactNode {
  return <span className="toolbar-separator" aria-hidden />;
}

import { Tabs as Radix } from 'radix-ui';
import { useEffect, useRef, type ReactNode } from 'react';
import { revealTab } from './reveal-tab';

interface TabsProps<Id extends string> {
  label: string;
  tabs: readonly { id: Id; label: ReactNode; title?: string }[];
  value: Id;
  onChange(id: Id): void;
  /** Shown at the end of the bar. */
  actions?: ReactNode;
  /** The content of the selected tab. */
  children: ReactNode;
}

export function Tabs<Id extends string>(props: TabsProps<Id>): ReactNode {
  const { label, tabs, value, onChange, actions, children } = props;
  const list = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const row = list.current!;
    const sizes = new ResizeObserver(() => revealTab(row.querySelector('[aria-selected=true]')));
    sizes.observe(row);
    return () => sizes.disconnect();
  }, [value]);
  return (
    <Radix.Root className="fill" value={value} onValueChange={(id) => onChange(id as Id)}>
      <div className="tab-bar">
        <Radix.List ref={list} className="tab-list" aria-label={label}>
          {tabs.map((tab) => (
            <Radix.Trigger key={tab.id} className="tab" value={tab.id} title={tab.title}>
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
      <Radix.Content className="fill tab-panel" value={value} tabIndex={undefined}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}

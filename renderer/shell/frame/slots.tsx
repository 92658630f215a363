import type { ComponentType, ReactNode } from 'react';
import { ErrorBoundary } from '../../kit/ui/ErrorBoundary';

type OfDocument = { documentId: string };
type OfActiveDocument = { documentId: string | undefined };

/** The places in the window that features fill, and what their components are given. */
interface SlotProps {
  sideBar: OfActiveDocument;
  status: OfActiveDocument;
  /** Before the title in a document's tab. */
  tab: OfDocument;
  toolbar: OfDocument;
  /** Between the toolbar and the editor. */
  banner: OfDocument;
  /** Under the editor. */
  pane: OfDocument;
  /** On the screen that shows while no document is open. */
  welcome: object;
}

const fillers: { slot: keyof SlotProps; Component: ComponentType<never>; order: number }[] = [];

/** Call while registering a feature. Lower orders come first. */
export function addToSlot<Name extends keyof SlotProps>(
  slot: Name,
  Component: ComponentType<SlotProps[Name]>,
  order = 50,
): void {
  fillers.push({ slot, Component: Component as ComponentType<never>, order });
  fillers.sort((a, b) => a.order - b.order);
}

export function Slot<Name extends keyof SlotProps>({
  name,
  ...props
}: { name: Name } & SlotProps[Name]): ReactNode {
  return fillers
    .filter(({ slot }) => slot === name)
    .map((filler, index) => {
      const Component = filler.Component as ComponentType<object>;
      return (
        <ErrorBoundary key={index}>
          <Component {...props} />
        </ErrorBoundary>
      );
    });
}

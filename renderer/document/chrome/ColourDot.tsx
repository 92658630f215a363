import type { ReactNode } from 'react';
import type { ConnectionColour } from '../../../shared/sources/connections/profile';

/** Hollow for a connection that is not open. */
export function ColourDot({
  colour,
  isHollow = false,
}: {
  colour: ConnectionColour;
  isHollow?: boolean;
}): ReactNode {
  return <span className="colour-dot" data-colour={colour} data-hollow={isHollow} aria-hidden />;
}

import { z } from 'zod';
import type { StoreDefinition } from '../../base/settings/store';

const windowPlace = z.object({
  bounds: z.object({ x: z.int(), y: z.int(), width: z.int(), height: z.int() }).optional(),
  isMaximized: z.boolean(),
});
export type WindowPlace = z.infer<typeof windowPlace>;

export const windowPlaceStore: StoreDefinition<WindowPlace> = {
  name: 'window',
  version: 1,
  schema: windowPlace,
  initial: () => ({ isMaximized: false }),
};

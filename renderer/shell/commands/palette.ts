import { quickPick, type PickSource } from '../../kit/ui/QuickPick';
import { commandState, isBound, keysText, runCommand } from './registry';
import { menus } from './table';

/** What else one showing of the palette finds. */
export interface PaletteSearch {
  placeholder: string;
  source: PickSource;
  /** Called as the palette closes, with the pick if it was one of the source's. */
  end(chosen: string | undefined): Promise<void>;
}

let startSearch: () => PaletteSearch | undefined = () => undefined;

export function extendPalette(start: typeof startSearch): void {
  startSearch = start;
}

/** @param hasCommands False leaves only what the palette was extended with. */
export async function showPalette(hasCommands = true): Promise<void> {
  const picks = menus.flatMap((menu) =>
    menu.groups
      .flat()
      .filter(({ id }) => isBound(id) && id !== 'tools.palette')
      .map(({ id, label }) => ({
        id,
        label,
        detail: menu.label,
        keys: keysText(id),
        disabled: !commandState(id).enabled,
      })),
  );
  const search = startSearch();
  const chosen = await quickPick(
    hasCommands ? 'Commands' : 'Search',
    hasCommands ? picks : [],
    search && {
      source: search.source,
      placeholder: `Search ${hasCommands ? 'commands, ' : ''}${search.placeholder}`,
    },
  );
  const command = picks.find(({ id }) => id === chosen);
  await search?.end(command ? undefined : chosen);
  if (command) await runCommand(command.id);
}

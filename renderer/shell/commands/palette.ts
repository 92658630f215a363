import { quickPick } from '../../kit/ui/QuickPick';
import { commandState, isBound, keysText, runCommand } from './registry';
import { type CommandId, menus } from './table';

export async function showPalette(): Promise<void> {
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
  const chosen = await quickPick('Commands', picks);
  if (chosen) await runCommand(chosen as CommandId);
}

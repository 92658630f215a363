// What the window's frame knows of the tables' tabs, whose own code loads with the first of them.
import { countOf } from '../../../../shared/base/progress';
import { confirm } from '../../../kit/ui/dialogs';
import type { Binding } from '../../../shell/commands/registry';
import type { CommandId } from '../../../shell/commands/table';

export interface OpenTab {
  commands: Partial<Record<CommandId, Binding<string>>>;
  dispose(): void;
}

export const openTabs = new Map<string, OpenTab>();

export function confirmDiscarding(rowCount: number): Promise<boolean> {
  return confirm({
    title: 'Discard the changes?',
    message: `Your changes to ${countOf(rowCount, 'row')} have not been applied.`,
    action: 'Discard',
    danger: true,
  });
}

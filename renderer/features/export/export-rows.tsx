import { countOf } from '../../../shared/base/progress';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import { extensionOf } from '../../../shared/formats/export-formats';
import { runJob } from '../../document/jobs/jobs';
import { service } from '../../kit/service';
import { pickPath, showDialog } from '../../kit/ui';
import { ExportDialog } from './ExportDialog';
import { type ExportChoice, FORMAT_LABELS } from './export-choice';
import { describeScope } from './origins';

let lastChoice: ExportChoice = { format: 'csv', header: true, separator: ',', spreadsheet: false };

export async function exportRows(origin: RowsOrigin): Promise<void> {
  const name = 'table' in origin ? origin.table.name : 'result';
  const title = `Export ${name}`;
  const choice = await showDialog<ExportChoice>((close) => (
    <ExportDialog title={title} scope={describeScope(origin)} initial={lastChoice} onClose={close} />
  ));
  if (!choice) return;
  lastChoice = choice;
  const { format } = choice;
  const extension = extensionOf(format);
  const path = await pickPath({
    kind: 'save',
    title,
    defaultPath: `${name.replace(/[\\/:*?"<>|]/g, '_')}.${extension}`,
    filters: [{ name: FORMAT_LABELS[format], extensions: [extension] }],
  });
  if (!path) return;
  const request = { ...choice, origin, path, separator: format === 'csv' ? choice.separator : undefined };
  void runJob(origin.documentId, {
    label: `Exporting to ${path.split(/[\\/]/).at(-1)}`,
    edit: () => exportRows(origin),
    async run(how) {
      const { rows, notes } = await service.export.toFile(request, how);
      return { message: `Exported ${countOf(rows, 'row')} to ${path}.`, notes };
    },
  });
}

import { countOf } from '../../../shared/base/progress';
import type { RowsOrigin } from '../../../shared/contract/services/export';
import type { WriteOptions } from '../../../shared/formats/format';
import { EXPORT_FORMATS, formats } from '../../../shared/formats/index';
import { runJob } from '../../document/jobs/jobs';
import { service } from '../../kit/service';
import { pickPath, showDialog } from '../../kit/ui';
import { type ExportChoice, ExportDialog } from './ExportDialog';
import { describeScope } from './origins';

let lastChoice: ExportChoice = { format: EXPORT_FORMATS[0], values: {} };

export async function exportRows(origin: RowsOrigin): Promise<void> {
  const name = 'table' in origin ? origin.table.name : 'result';
  const title = `Export ${name}`;
  const choice = await showDialog<ExportChoice>((close) => (
    <ExportDialog title={title} scope={describeScope(origin)} initial={lastChoice} onClose={close} />
  ));
  if (!choice) return;
  lastChoice = choice;
  const { format, values } = choice;
  const { label, extensions, write } = formats[format];
  const path = await pickPath({
    kind: 'save',
    title,
    defaultPath: `${name.replace(/[\\/:*?"<>|]/g, '_')}.${extensions[0]}`,
    filters: [{ name: label, extensions }],
  });
  if (!path) return;
  const shown = write.options.filter((option) => option.label).map(({ key }) => [key, values[key]]);
  const request = { ...(Object.fromEntries(shown) as WriteOptions), format, origin, path };
  void runJob(origin.documentId, {
    label: `Exporting to ${path.split(/[\\/]/).at(-1)}`,
    edit: () => exportRows(origin),
    async run(how) {
      const { rows, notes } = await service.export.toFile(request, how);
      return { message: `Exported ${countOf(rows, 'row')} to ${path}.`, notes };
    },
  });
}

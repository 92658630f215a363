import { compareCommand } from '../../../../shared/contract/command-line/compare-command';
import { comparisonSummary, isEqual } from '../../../../shared/contract/compare/report';
import type { CompareRequest } from '../../../../shared/contract/services/local';
import { doubleQuoted } from '../../../../shared/dialects/sql-text';
import { EXPORT_FORMATS, exportFormatOf, formats } from '../../../../shared/formats';
import { OWN_SCHEMA } from '../../../../shared/sources/table-source';
import { isPlainName } from '../../../../shared/sql/names';
import type { TableName } from '../../../../shared/values/table';
import { addResultsTab, connectionOf, openConnections, runJob, selectResultsTab } from '../../../document';
import { service } from '../../../kit/service';
import { pickPath, showDialog } from '../../../kit/ui';
import { showPane } from '../../../shell/frame/panels';
import { documentOf, onDocumentClosed } from '../../../shell/workspace';
import { isOnLocalSql } from '../sharing';
import { CompareDialog } from './CompareDialog';
import { ComparisonPane } from './ComparisonPane';
import { compareRequest, type CompareDraft } from './draft';
import { useComparisons } from './store';

const TAB = 'comparison';

onDocumentClosed((documentId) => useComparisons.setState({ [documentId]: undefined }));

type Files = Pick<CompareRequest, 'differences' | 'scriptPath'>;

async function pickDifferencesFile(): Promise<Files | undefined> {
  const filters = EXPORT_FORMATS.map((name) => ({
    name: formats[name].label,
    extensions: formats[name].extensions,
  }));
  const path = await pickPath({
    kind: 'save',
    title: 'Save differences',
    defaultPath: `differences.${filters[0]!.extensions[0]}`,
    filters,
  });
  return path ? { differences: { path, format: exportFormatOf(path) } } : undefined;
}

async function pickScriptFile(): Promise<Files | undefined> {
  const filters = [{ name: 'SQL', extensions: ['sql'] }];
  const scriptPath = await pickPath({
    kind: 'save',
    title: 'Save script',
    defaultPath: 'make-equal.sql',
    filters,
  });
  return scriptPath ? { scriptPath } : undefined;
}

function run(documentId: string, draft: CompareDraft, files: Files = {}): Promise<void> {
  const request = compareRequest(draft);
  const edit = (): Promise<void> => ask(documentId, draft);
  const saving = (pick: () => Promise<Files | undefined>) => async (): Promise<void> => {
    const picked = await pick();
    if (picked) await run(documentId, draft, picked);
  };
  return runJob(documentId, {
    label: 'Comparing',
    edit,
    async run(how) {
      const [left, right] = [draft.left, draft.right].map((side) => connectionOf(side.documentId)?.profile);
      const { tables, notes } = await service.local.compare({ ...request, ...files }, how);
      const profiles = { left: left!, right: right! };
      const isOneName = left!.name === right!.name;
      useComparisons.setState({
        [documentId]: {
          id: crypto.randomUUID(),
          tables,
          names: isOneName ? { left: 'left', right: 'right' } : { left: left!.name, right: right!.name },
          commandLine: compareCommand(
            request,
            profiles,
            navigator.userAgent.includes('Windows') ? 'powershell' : 'posix',
          ),
          edit,
          saveDifferences: saving(pickDifferencesFile),
          saveScript: saving(pickScriptFile),
        },
      });
      addResultsTab(documentId, { id: TAB, label: 'Comparison', Content: ComparisonPane });
      selectResultsTab(documentId, TAB);
      showPane(documentId);
      const saved = files.differences?.path ?? files.scriptPath;
      return {
        message: `${comparisonSummary(tables)}${saved ? ` Saved ${saved}.` : ''}`,
        notes,
        hasWarning: !tables.every(isEqual),
      };
    },
  });
}

async function ask(documentId: string, draft: CompareDraft): Promise<void> {
  const connections = openConnections().map(({ documentId: id, profile }) => ({
    value: id,
    label: `${profile.name} (${documentOf(id)?.title})`,
  }));
  const stillOpen = (side: CompareDraft['left']): CompareDraft['left'] =>
    connectionOf(side.documentId) ? side : { ...side, documentId };
  const initial = { ...draft, left: stillOpen(draft.left), right: stillOpen(draft.right) };
  const chosen = await showDialog<CompareDraft>((close) => (
    <CompareDialog connections={connections} initial={initial} onClose={close} />
  ));
  if (chosen) void run(documentId, chosen);
}

export function compare(documentId: string, table?: TableName): Promise<void> {
  const own = connectionOf(documentId)!;
  const other =
    openConnections().find(({ profile }) => profile.id !== own.profile.id && profile.source !== '') ?? own;
  const typed = (parts: (string | undefined)[]): string =>
    parts.flatMap((part) => (part ? (isPlainName(part) ? part : doubleQuoted(part)) : [])).join('.');
  return ask(documentId, {
    scope: table ? 'table' : 'all',
    left: {
      documentId,
      table: typed([
        isOnLocalSql(documentId) && table?.schema === OWN_SCHEMA ? undefined : table?.schema,
        table?.name,
      ]),
      query: '',
    },
    right: { documentId: other.documentId, table: typed([table?.name]), query: '' },
    key: '',
    ignore: '',
    trim: false,
  });
}

import { Plus, X } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { Field } from '../../../kit/ui';
import type { Link } from '../../../../shared/schema/catalog/links';
import { displayName, isInScope, scopeKey, shortName } from '../../../../shared/schema/catalog/objects';
import type { ConnectionState } from '../../../../shared/sources/connections/state';
import { findNamed } from '../../../../shared/sql/analysis/syntax';
import type { TableDescription } from '../../../../shared/values/table';
import { ensureConnected } from '../../../document/connect/connect';
import { connectionOf } from '../../../document/connections';
import { service } from '../../../kit/service';
import { Button, IconButton } from '../../../kit/ui/Button';
import { Dialog } from '../../../kit/ui/Dialog';
import { ErrorView } from '../../../kit/ui/ErrorView';
import { showDialog } from '../../../kit/ui/dialogs';
import { Select, type SelectOption } from '../../../kit/ui/fields';
import { plainName } from '../catalog-cache';
import { useCatalog } from '../catalogs';

type Pair = [own: string, theirs: string];

interface LinkDialogProps {
  connection: ConnectionState;
  description: TableDescription;
  column: string;
  onClose(link?: Link): void;
}

const optionsOf = (names: string[]): SelectOption[] => [
  { value: '', label: 'Choose…' },
  ...names.map((name) => ({ value: name, label: name })),
];

function LinkDialog({
  connection,
  description: { table, columns },
  column,
  onClose,
}: LinkDialogProps): ReactNode {
  const { cache } = useCatalog(connection);
  const scopes = cache.scopes().value?.scopes ?? [];
  const [chosenScope, setScope] = useState<string>();
  const scope = scopes.find((each) =>
    chosenScope === undefined ? isInScope(table, each) : scopeKey(each) === chosenScope,
  );
  const listed = scope && cache.entries(scope);
  const entries = listed?.value?.filter(({ object }) => object.kind !== 'procedure') ?? [];
  const [chosenTable, setTable] = useState('');
  const target = entries.find(({ key }) => key === chosenTable)?.object;
  const described = target && cache.description(target);
  const theirNames = described?.value?.columns.map(({ name }) => name) ?? [];
  const [chosenPairs, setPairs] = useState<Pair[]>([[column, '']]);
  // Until the user says otherwise: the column of the same name, or the key.
  const guess = (own: string, index: number): string =>
    findNamed(theirNames, { text: own, isQuoted: false }, (name) => name) ??
    described?.value?.primaryKey[index] ??
    '';
  const pairs = chosenPairs.map(([own, theirs], index): Pair => [
    own,
    theirNames.includes(theirs) ? theirs : guess(own, index),
  ]);
  const link =
    target && pairs.flat().every(Boolean)
      ? {
          table,
          columns: pairs.map(([own]) => own),
          references: plainName(target),
          referencedColumns: pairs.map(([, theirs]) => theirs),
        }
      : undefined;
  const error = listed?.error ?? described?.error;
  const footer = (
    <>
      <Button onClick={() => onClose()}>Cancel</Button>
      <Button kind="primary" type="submit" disabled={!link}>
        Add link
      </Button>
    </>
  );
  return (
    <Dialog
      title={`Link ${table.name} to another table`}
      onClose={onClose}
      onSubmit={() => link && onClose(link)}
      footer={footer}
    >
      <p className="muted">
        A link is followed like a foreign key. It is stored with the connection, and changes nothing in the
        database.
      </p>
      <div className="row">
        {scopes.length > 1 && (
          <Field label={scopes[0]!.schema ? 'Schema' : 'Database'}>
            <Select
              value={scope ? scopeKey(scope) : ''}
              options={scopes.map((each) => ({
                value: scopeKey(each),
                label: each.schema ?? each.catalog ?? '',
              }))}
              onChange={setScope}
            />
          </Field>
        )}
        <Field label="Refers to the table" className="grow">
          <Select
            autoFocus
            value={target ? chosenTable : ''}
            options={[
              { value: '', label: listed?.value ? 'Choose…' : 'Loading…' },
              ...entries.map(({ key, object }) => ({
                value: key,
                label: displayName(shortName(object, table)),
              })),
            ]}
            onChange={setTable}
          />
        </Field>
      </div>
      {pairs.map(([own, theirs], index) => (
        <div key={index} className="table-link-pair row">
          <Select
            aria-label={`Column ${index + 1} of ${table.name}`}
            value={own}
            options={optionsOf(columns.map(({ name }) => name))}
            onChange={(name) => setPairs(chosenPairs.with(index, [name, chosenPairs[index]![1]]))}
          />
          =
          <Select
            aria-label={`Column ${index + 1} of the other table`}
            value={theirs}
            options={optionsOf(theirNames)}
            onChange={(name) => setPairs(chosenPairs.with(index, [own, name]))}
          />
          {index === 0 ? (
            <IconButton
              icon={Plus}
              label="Add a pair of columns"
              onClick={() => setPairs([...chosenPairs, ['', '']])}
            />
          ) : (
            <IconButton
              icon={X}
              label="Remove this pair"
              onClick={() => setPairs(chosenPairs.toSpliced(index, 1))}
            />
          )}
        </div>
      ))}
      {error && <ErrorView error={error} />}
    </Dialog>
  );
}

export async function askForLink(
  documentId: string,
  description: TableDescription,
  column = '',
): Promise<void> {
  if (!(await ensureConnected(documentId))) return;
  const connection = connectionOf(documentId)!;
  const link = await showDialog<Link>((close) => (
    <LinkDialog {...{ connection, description, column }} onClose={close} />
  ));
  if (link) await service.links.add({ profile: connection.profile, link });
}

import { useCallback, type ReactNode } from 'react';
import { countOf } from '../../../../shared/base/progress';
import type { CatalogObject } from '../../../../shared/schema/catalog/objects';
import { isNumericKind } from '../../../../shared/values/types';
import { previewText } from '../../../document/grid/cell-text';
import { service } from '../../../kit/service';
import { useRequest } from '../../../kit/service/use-request';
import { EmptyState } from '../../../kit/ui/feedback';
import { SqlPreview } from '../SqlPreview';
import type { Catalog } from '../catalogs';
import { defaultOptions, scriptTables } from '../generate/requests';
import { WhenLoaded, Listing } from './structure';

type OfObject = { object: CatalogObject; catalog: Catalog };

export function FirstRows({ object, catalog: { documentId } }: OfObject): ReactNode {
  const outcome = useRequest(
    useCallback(
      (signal) => service.lookup.firstRows({ documentId, table: object }, { signal }),
      [documentId, object],
    ),
  );
  return (
    <WhenLoaded {...outcome}>
      {({ columns, page, hasMore }) => {
        const { rowCount } = page.block;
        const rows = Array.from({ length: rowCount }, (_, row) =>
          columns.map(({ kind }, column) => {
            const text = previewText(page, row, column, kind === 'binary');
            const look = `truncate${isNumericKind(kind) ? ' table-details-number' : ''}`;
            return <div className={look}>{text ?? <em className="muted">NULL</em>}</div>;
          }),
        );
        return (
          <>
            <Listing label="First rows" headings={columns.map(({ name }) => name)} rows={rows} />
            <p className="table-details-note">{`${hasMore ? 'The first ' : ''}${countOf(rowCount, 'row')}`}</p>
          </>
        );
      }}
    </WhenLoaded>
  );
}

/** A table's CREATE TABLE, or the text that a view or a routine was made from. */
export function Definition({ object, catalog }: OfObject): ReactNode {
  const { kind } = object;
  if (kind === 'view' || kind === 'procedure')
    return <OwnSource object={object} kind={kind} catalog={catalog} />;
  return <CreateTable object={object} catalog={catalog} />;
}

function OwnSource({
  object,
  kind,
  catalog: { documentId, info },
}: OfObject & { kind: 'view' | 'procedure' }): ReactNode {
  const outcome = useRequest(
    useCallback(
      (signal) => service.tables.source({ documentId, object: { ...object, kind } }, { signal }),
      [documentId, object, kind],
    ),
  );
  return (
    <WhenLoaded {...outcome}>
      {(text) =>
        text === null ? (
          <EmptyState title="The source is not known">
            This database does not give it, or not to this login.
          </EmptyState>
        ) : (
          <SqlPreview label="Source" text={text} dialect={info.dialect} />
        )
      }
    </WhenLoaded>
  );
}

function CreateTable({ object, catalog }: OfObject): ReactNode {
  const outcome = useRequest(
    useCallback(
      (signal) => {
        const options = defaultOptions(catalog, [object], 'create');
        return service.lookup.previewScript(
          { documentId: catalog.documentId, tables: scriptTables([object]), options },
          { signal },
        );
      },
      [catalog, object],
    ),
  );
  return (
    <WhenLoaded {...outcome}>
      {({ text }) => <SqlPreview label="CREATE TABLE" text={text} dialect={catalog.info.dialect} />}
    </WhenLoaded>
  );
}

import { toErrorData, type ErrorData } from '../../../shared/base/errors';
import type { Link } from '../../../shared/schema/catalog/links';
import {
  scopeKey,
  type CatalogObject,
  type ProcedureParameter,
  type Scope,
  type Scopes,
} from '../../../shared/schema/catalog/objects';
import { tableKey, type TableDescription, type TableName } from '../../../shared/values/table';

/** Something read from the catalog. Neither `value` nor `error` means that it is on its way. */
export interface Loaded<T> {
  value?: T;
  error?: ErrorData;
  /** Resolves when the read under way, if any, has ended. */
  settled: Promise<void>;
}

/** An object with what sorting, filtering and selecting need, worked out once. */
export interface Entry {
  object: CatalogObject;
  key: string;
  lowerName: string;
}

interface CatalogReader {
  scopes(): Promise<Scopes>;
  objects(scope: Scope): Promise<CatalogObject[]>;
  describe(table: TableName): Promise<TableDescription>;
  parameters(procedure: TableName): Promise<ProcedureParameter[]>;
  referring(table: TableName): Promise<Link[]>;
}

export const byName = new Intl.Collator(undefined, { numeric: true, sensitivity: 'base' }).compare;

export function plainName({ catalog, schema, name }: TableName): TableName {
  return { catalog, schema, name };
}

/** One connection's catalog. Asking for a part starts reading it; `onChange` tells when more is known. */
export class CatalogCache {
  /** Counts the refreshes. */
  generation = 0;
  private readonly parts = new Map<string, Loaded<unknown> & { generation: number }>();
  private reading = 0;

  constructor(
    private readonly reader: CatalogReader,
    private readonly onChange: () => void,
  ) {}

  get isReading(): boolean {
    return this.reading > 0;
  }

  scopes(): Loaded<Scopes> {
    return this.part('scopes', () => this.reader.scopes());
  }

  hasAskedFor(scope: Scope): boolean {
    return this.parts.has(`objects\0${scopeKey(scope)}`);
  }

  entries(scope: Scope): Loaded<Entry[]> {
    return this.part(`objects\0${scopeKey(scope)}`, async () =>
      (await this.reader.objects(scope))
        .sort((a, b) => byName(a.name, b.name))
        .map((object) => ({
          object,
          key: `${object.kind}\0${tableKey(object)}`,
          lowerName: object.name.toLowerCase(),
        })),
    );
  }

  description(table: TableName): Loaded<TableDescription> {
    return this.part(`table\0${tableKey(table)}`, () => this.reader.describe(plainName(table)));
  }

  parameters(procedure: TableName): Loaded<ProcedureParameter[]> {
    return this.part(`procedure\0${tableKey(procedure)}`, () => this.reader.parameters(plainName(procedure)));
  }

  referring(table: TableName): Loaded<Link[]> {
    return this.part(`referring\0${tableKey(table)}`, () => this.reader.referring(plainName(table)));
  }

  /** What is known stays on show, and is read again when next asked for. */
  refresh(): void {
    this.generation++;
    this.onChange();
  }

  private part<T>(key: string, read: () => Promise<T>): Loaded<T> {
    const known = this.parts.get(key);
    if (known?.generation === this.generation) return known as Loaded<T>;
    const part: Loaded<T> & { generation: number } = {
      value: known?.value as T | undefined,
      generation: this.generation,
      settled: read()
        .then(
          (value) => void (part.value = value),
          (error: unknown) => void Object.assign(part, { value: undefined, error: toErrorData(error) }),
        )
        .finally(() => {
          this.reading--;
          this.onChange();
        }),
    };
    this.reading++;
    this.parts.set(key, part);
    return part;
  }
}

/** The newest value, once read. Undefined if that failed. */
export async function valueOf<T>(part: Loaded<T>): Promise<T | undefined> {
  await part.settled;
  return part.value;
}

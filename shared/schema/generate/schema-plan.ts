import { dialects } from '../../dialects';
import type { Dialect } from '../../dialects/dialect';
import { foldedName, qualifiedName, type SqlStyle } from '../../sql/names';
import type { RowBlock } from '../../values/block';
import { tableKey, type ForeignKey, type TableDescription, type TableName } from '../../values/table';
import type { Scope } from '../catalog/objects';
import { dependencyOrder } from './dependency-order';
import { planTable, type TablePlan } from './plan';
import { hasCreate, hasData, type ScriptOptions } from './request';
import { nameGiver } from './target-names';

export interface ScriptSource {
  description: TableDescription;
  isView?: boolean;
  /** Needed for scripts with data. */
  blocks?(): AsyncIterable<RowBlock>;
}

export interface PlannedTable extends ScriptSource {
  plan: TablePlan;
  /** As SQL. */
  name: string;
  /** Without quotes and qualifiers. */
  bareName: string;
  /** Its place in the script. */
  position: number;
}

/** The tables of one script in dependency order, with the names and types that they get. */
export class SchemaPlan {
  readonly style: SqlStyle;
  readonly rules: Dialect['write'];
  readonly isSameDialect: boolean;
  readonly tables: PlannedTable[];
  private readonly byKey: Map<string, PlannedTable>;
  private readonly givers = new Map<string, (wanted: string) => string>();

  constructor(
    sources: readonly ScriptSource[],
    from: SqlStyle,
    readonly options: ScriptOptions,
    to?: SqlStyle,
  ) {
    const { dialect, kind, typeNames } = options;
    this.isSameDialect = from.dialect === dialect;
    this.style = to ?? (this.isSameDialect ? from : { dialect });
    this.rules = dialects[dialect].write;
    const mayRename = hasCreate(kind) || hasData(kind);
    this.tables = dependencyOrder(sources).map((source, position) => {
      const { table } = source.description;
      const bareName = mayRename
        ? this.freeName(table, this.isSameDialect ? table.name : foldedName(table.name, this.style))
        : table.name;
      const plan = planTable(source.description, { from: from.dialect, to: this.style, typeNames });
      return { ...source, plan, name: this.sqlName({ ...table, name: bareName }), bareName, position };
    });
    this.byKey = new Map(this.tables.map((table) => [tableKey(table.description.table), table]));
    for (const table of this.tables) this.matchKeyTypes(table);
  }

  /** Undefined when the key refers to a table outside the script. */
  parentOf(key: ForeignKey): PlannedTable | undefined {
    return this.byKey.get(tableKey(key.references));
  }

  /** Keys that refer to the table itself or to a later one. */
  forwardKeys(table: PlannedTable): ForeignKey[] {
    return table.description.foreignKeys.filter(
      (key) => (this.parentOf(key)?.position ?? -1) >= table.position,
    );
  }

  sqlName({ catalog, schema, name }: TableName): string {
    if (!this.options.qualify) return qualifiedName({ name }, this.style);
    return qualifiedName(
      this.isSameDialect ? { catalog, schema, name } : { schema: schema ?? catalog, name },
      this.style,
    );
  }

  /** Tables and indexes share the names of a schema. */
  freeName({ catalog, schema }: Scope, wanted: string): string {
    const key = this.options.qualify ? `${catalog}\0${schema}` : '';
    const isCaseSensitive = this.isSameDialect && !!dialects[this.style.dialect].names.caseMatters;
    if (!this.givers.has(key)) this.givers.set(key, nameGiver(this.style.dialect, isCaseSensitive));
    return this.givers.get(key)!(wanted);
  }

  /** Most databases want a foreign key's columns to have the types of those that they refer to. */
  private matchKeyTypes({ description, plan }: PlannedTable): void {
    if (plan.isVerbatim || this.rules.looseForeignKeys) return;
    for (const key of description.foreignKeys) {
      key.columns.forEach((name, index) => {
        const own = plan.columns.find(({ source }) => source.name === name);
        const other = this.parentOf(key)?.plan.columns.find(
          ({ source }) => source.name === key.referencedColumns[index],
        );
        if (!own || !other || own.target.declaredType === other.target.declaredType) return;
        const isComparable = own.target.kind === 'text' || this.rules.keysOfOneKind;
        if (own.target.kind === other.target.kind && isComparable) return;
        own.notes.push(
          `It has the type of the column that it refers to, instead of ${own.target.declaredType}.`,
        );
        own.target = other.target;
        own.collation = other.collation;
      });
    }
  }
}

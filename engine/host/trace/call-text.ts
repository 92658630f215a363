// Turns the arguments of an ODBC call into text. The contents of data buffers are never shown.
import { sqlTypeName } from '../../../shared/values/types';
import type { Argument, FunctionName } from '../odbc/api';
import { StatementAttribute } from '../odbc/constants';
import { readLength } from '../odbc/handles/memory';
import { decodeText, narrow, wide } from '../odbc/handles/text';
import { type Signature, signatures } from '../odbc/signatures';
import { constantName, handleTypeName, infoByCode } from './constant-names';
import {
  EXAMINED_CHARACTERS,
  quoteConnectionString,
  quoteMessage,
  quoteStatement,
  quoteText,
} from './traced-text';

const INPUT_TEXT = /^(text|catalog|schema|name|types|columnName|foreign(Catalog|Schema|Name))$/;
const LISTINGS = /^SQL(Drivers|DataSources)$/;

interface KnownHandle {
  label: string;
  /** Where the driver counts the rows of each fetch. */
  rowsFetched?: Buffer;
}

const handles = new Map<Argument, KnownHandle>();
const handleCounts = new Map<string, number>();
const handleKinds: Record<string, string> = {
  environment: 'env',
  connection: 'dbc',
  statement: 'stmt',
  descriptor: 'desc',
};

/** `stmt3` reads better than an address, and is not reused. */
function knownHandle(pointer: Argument, kind: string): KnownHandle {
  let known = handles.get(pointer);
  if (!known) {
    handleCounts.set(kind, (handleCounts.get(kind) ?? 0) + 1);
    handles.set(pointer, (known = { label: `${kind}${handleCounts.get(kind)}` }));
  }
  return known;
}

/** Handles may be freed unseen while the trace is off. */
export function forgetHandles(): void {
  handles.clear();
}

const asBuffer = (view: NodeJS.ArrayBufferView): Buffer =>
  Buffer.from(view.buffer, view.byteOffset, view.byteLength);

export class CallText {
  private readonly base: string;
  private readonly codec;
  private readonly signature: Signature;
  private readonly args: Record<string, Argument | undefined>;

  constructor(name: FunctionName, args: Argument[]) {
    this.base = name.replace(/W$/, '');
    this.codec = name === this.base ? narrow : wide;
    this.signature = signatures[name];
    this.args = Object.fromEntries(Object.keys(this.signature).map((key, at) => [key, args[at]]));
  }

  inputs(): string {
    return Object.keys(this.signature)
      .map((key) => `${key}=${this.input(key)}`)
      .join(', ');
  }

  /** After a call that succeeded. */
  outputs(): string {
    const { base, args } = this;
    switch (base) {
      case 'SQLAllocHandle':
        return knownHandle(this.buffer('output').readBigUInt64LE(), this.handleKind('output')).label;
      case 'SQLFreeHandle':
        handles.delete(args.handle!);
        return '';
      case 'SQLSetStmtAttr':
        if (args.attribute === StatementAttribute.ROWS_FETCHED_PTR) {
          knownHandle(args.handle!, 'stmt').rowsFetched = args.value ? this.buffer('value') : undefined;
        }
        return '';
      case 'SQLFetch': {
        const rows = handles.get(args.statement!)?.rowsFetched;
        return rows ? `rows=${readLength(rows)}` : '';
      }
      case 'SQLNumParams':
      case 'SQLNumResultCols':
        return `count=${this.buffer('count').readInt16LE()}`;
      case 'SQLRowCount':
        return `count=${readLength(this.buffer('count'))}`;
      case 'SQLGetData':
        return `indicator=${readLength(this.buffer('indicator'))}`;
      case 'SQLGetFunctions':
        return `supported=${this.buffer('supported').readUInt16LE()}`;
      case 'SQLGetInfo': {
        const values = infoByCode.get(args.infoType as number)?.values;
        if (!values) return '';
        if (values.kind === 'text') return quoteConnectionString(this.text('buffer'));
        return String(this.buffer('buffer').readUIntLE(0, values.bits / 8));
      }
      case 'SQLDescribeCol': {
        const type = sqlTypeName(this.buffer('sqlType').readInt16LE());
        return `${quoteText(this.text('buffer'))}, ${type}, size=${readLength(this.buffer('size'))}`;
      }
      case 'SQLGetDiagRec': {
        const nativeCode = this.buffer('nativeCode').readInt32LE();
        return `[${this.text('sqlState')}] (${nativeCode}) ${quoteMessage(this.text('buffer'))}`;
      }
      default:
        return LISTINGS.test(base) ? quoteText(this.text('name')) : '';
    }
  }

  private input(key: string): string {
    const value = this.args[key];
    if (value === null || value === undefined) return 'NULL';
    if (this.signature[key] === 'handle') return knownHandle(value, this.handleKind(key)).label;
    if (typeof value !== 'object') {
      return constantName(this.base, key, Number(value)) ?? String(value);
    }
    if (!INPUT_TEXT.test(key) || LISTINGS.test(this.base)) return `<${value.byteLength} bytes>`;
    if (this.base === 'SQLDriverConnect') return quoteConnectionString(this.text(key));
    return key === 'text'
      ? quoteStatement(this.text(key, EXAMINED_CHARACTERS * 4))
      : quoteText(this.text(key));
  }

  private handleKind(key: string): string {
    const byType = key === 'parent' ? undefined : handleTypeName(this.args.handleType as number);
    const byFunction = this.base.includes('Stmt') ? 'stmt' : 'dbc';
    return handleKinds[key] ?? byType?.toLowerCase() ?? byFunction;
  }

  private buffer(key: string): Buffer {
    const value = this.args[key];
    return value && typeof value === 'object' ? asBuffer(value) : Buffer.alloc(8);
  }

  private text(key: string, maxBytes?: number): string {
    return decodeText(this.codec, this.buffer(key).subarray(0, maxBytes));
  }
}

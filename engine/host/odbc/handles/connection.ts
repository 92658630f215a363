import { ReturnCode } from '../../../../shared/base/diagnostics';
import { cancelledError, WorkbenchError } from '../../../../shared/base/errors';
import { DEFAULT_DIALECT, type DialectName } from '../../../../shared/dialects';
import type { Driver } from '../../../../shared/dialects/drivers/driver';
import { defaultQuirks, type Quirks } from '../../../../shared/dialects/drivers/quirks';
import { odbc } from '../api';
import { ConnectionAttribute, HandleType } from '../constants';
import { signOn } from '../sign-on';
import { environment } from './environment';
import { Handle, maskSecretsOf } from './handle';
import { allocate } from './memory';
import { decodeText, encodeText, LARGEST_TEXT_BUFFER, readText, type TextCodec } from './text';

const COMMIT = 0;
const ROLLBACK = 1;
const API_SQLMORERESULTS = 61;

export class ConnectionHandle extends Handle {
  quirks: Quirks = defaultQuirks;
  dialect: DialectName = DEFAULT_DIALECT;
  ownTypes: Driver['ownTypes'];
  /** The connection string as the driver has completed it. It may hold a password. */
  completedSource = '';
  /** We added the driver's streaming key, so a statement that does not ask for it must be kept from streaming. */
  streamsOnRequest = false;
  private knownMoreResults: boolean | undefined;

  constructor(codec: TextCodec) {
    super(HandleType.DBC, environment(), codec);
  }

  connect(connectionString: string): void {
    const [text, length] = encodeText(this.codec, connectionString);
    // The length may be SQL_NTS, which is negative.
    if (Math.max(length, connectionString.length) > LARGEST_TEXT_BUFFER) {
      throw new WorkbenchError(
        'data',
        `The connection string is longer than ODBC's ${LARGEST_TEXT_BUFFER} characters.`,
      );
    }
    // Some drivers write the completed string without looking at the pointer.
    const completed = allocate(LARGEST_TEXT_BUFFER * 2);
    const name = `SQLDriverConnect${this.codec.suffix}` as const;
    const { owner, completion } = signOn;
    const code = this.call(
      name,
      owner,
      text,
      length,
      completed,
      LARGEST_TEXT_BUFFER / 2,
      allocate(2),
      completion,
    );
    this.completedSource = decodeText({ ...this.codec, page: undefined }, completed);
    if (owner === null) return;
    if (code === ReturnCode.NO_DATA) throw cancelledError();
    signOn.completedSource = this.completedSource;
    if (signOn.completedSource) maskSecretsOf(`${connectionString};${signOn.completedSource}`);
  }

  setAttribute(attribute: number, value: number): void {
    this.call(`SQLSetConnectAttr${this.codec.suffix}`, attribute, BigInt(value), 0);
  }

  /** @param optional Gives undefined instead of failing. */
  infoText(type: number, optional = false): string | undefined {
    return readText(this.codec, (buffer) => this.getInfo(type, buffer, optional));
  }

  infoNumber(type: number, bytes: 2 | 4, optional = false): number | undefined {
    // Roomy, because some drivers write more bytes than the type has.
    const buffer = allocate(16);
    return this.getInfo(type, buffer, optional) ? buffer.readUIntLE(0, bytes) : undefined;
  }

  get hasMoreResultsCall(): boolean {
    return (this.knownMoreResults ??= this.supportsFunction(API_SQLMORERESULTS));
  }

  /** What the driver last saw of its link. Undefined if it does not say. */
  isDead(): boolean | undefined {
    const value = allocate(8);
    const isAnswered = this.attempt(
      `SQLGetConnectAttr${this.codec.suffix}`,
      ConnectionAttribute.CONNECTION_DEAD,
      value,
      0,
      null,
    );
    return isAnswered ? value.readUInt32LE() === 1 : undefined;
  }

  /** True also when the driver manager cannot tell. */
  supportsFunction(functionId: number): boolean {
    const supported = allocate(8);
    return !this.attempt('SQLGetFunctions', functionId, supported) || supported.readUInt16LE() !== 0;
  }

  endTransaction(commit: boolean): void {
    this.check('SQLEndTran', odbc.SQLEndTran(this.type, this.pointer, commit ? COMMIT : ROLLBACK));
  }

  private getInfo(type: number, buffer: Buffer, optional: boolean): boolean {
    const name = `SQLGetInfo${this.codec.suffix}` as const;
    const code = odbc[name](this.pointer, type, buffer, buffer.length, allocate(2));
    if (optional && code < 0) return false;
    this.check(name, code, () => 1);
    return true;
  }
}

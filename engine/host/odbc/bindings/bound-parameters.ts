import koffi from 'koffi';
import { ReturnCode } from '../../../../shared/base/diagnostics';
import { reworded, WorkbenchError } from '../../../../shared/base/errors';
import { type ScriptType, typeNamed } from '../../../../shared/sql/scripts/types';
import { MAX_PRECISION } from '../../../../shared/sql/scripts/values';
import type { Cell } from '../../../../shared/values/column';
import { parseDecimal, toFixed } from '../../../../shared/values/decimal';
import type { ParameterEncoding } from '../buffers/parameter-layout';
import { Indicator, PARAM_INPUT } from '../constants';
import { needsDescribing, prepareDescribed } from '../described-parameters';
import { allocate, readLength, writeLength } from '../handles/memory';
import type { StatementHandle } from '../handles/statement';
import { type CShape, decodeValue, encodeValue, fixedBytes, recodingOf, unitBytes } from './c-values';
import { convertedVariables } from './converted-variables';
import { DEFAULT_INTERVAL_SCALE, describeShape, Descriptor } from './descriptor';
import type { VariableParameter } from './variable-parameter';

const PARAM_INPUT_OUTPUT = 2;
const PARAM_OUTPUT = 4;
const LEN_DATA_AT_EXEC_OFFSET = -100;

/** For outputs that declare no size. 4,000 is the most that SQL Server and Oracle take for every short type. */
const OUTPUT_SIZE = 4000;
const OUTPUT_BYTES = 1 << 20;
export const OPEN_SCALE = 10;
/** A fixed-length output would come back padded. */
const varyingTypes: Record<string, string> = { CHAR: 'VARCHAR', WCHAR: 'WVARCHAR', BINARY: 'VARBINARY' };
/** SQL's own integers are signed, except SQL Server's TINYINT. */
const widerTypes: Record<string, string> = {
  'SHORT (Unsigned)': 'LONG',
  'LONG (Unsigned)': 'BIGINT',
  'BIGINT (Unsigned)': 'NUMERIC',
};

function digitsOf(cell: Cell): { whole: number; fraction: number } {
  const [, whole = '', fraction = ''] =
    (typeof cell === 'string' && /(\d*)(?:\.(\d+))?$/.exec(cell.slice(-80))) || [];
  return { whole: whole.replace(/^0+/, '').length, fraction: fraction.length };
}

/** One `?` with its buffers, which must live as long as the statement. */
class BoundParameter {
  readonly buffer: Buffer;
  readonly isOutput: boolean;
  private readonly indicator = allocate(8);
  private readonly shape: CShape;
  private readonly byteCount: number;
  private readonly cell: Cell;

  constructor(
    private readonly number: number,
    private readonly variable: VariableParameter,
    encoding: ParameterEncoding,
  ) {
    const { direction, type, size, pieceBytes } = variable;
    this.isOutput = direction !== 'INPUT' && direction !== 'COLUMN';
    this.cell = variable.cell;
    this.shape = { ...this.shapeAs(type), recoding: recodingOf(type, encoding) };
    const bytes = this.cell === null ? new Uint8Array() : encodeValue(this.cell, this.shape);
    this.byteCount = bytes.length;
    const room = this.isOutput ? Math.max(OUTPUT_BYTES, (size ?? 0) * 4) : 0;
    this.buffer = allocate(
      fixedBytes(type) ?? Math.max(bytes.length, room) + Math.max(2, unitBytes(this.shape)),
    );
    this.buffer.set(bytes);
    const length = pieceBytes > 0 ? LEN_DATA_AT_EXEC_OFFSET - bytes.length : bytes.length;
    const sendsValue = !this.isOutput || direction === 'INOUT';
    // ODBC ignores a pure output's indicator on the way in, but after a NULL there MariaDB's driver returns text.
    if (sendsValue) writeLength(this.indicator, this.cell === null ? Indicator.NULL_DATA : length);
  }

  bind(statement: StatementHandle): void {
    const { buffer, number, isOutput, indicator } = this;
    const { type, reboundAs, direction } = this.variable;
    const target = reboundAs ?? this.naturalSqlType();
    const passing = direction === 'INOUT' ? PARAM_INPUT_OUTPUT : isOutput ? PARAM_OUTPUT : PARAM_INPUT;
    const types = [type.cType, target.sqlType, ...this.sizeAs(target)];
    try {
      statement.call('SQLBindParameter', number, passing, ...types, buffer, buffer.length, indicator);
      describeShape(statement, Descriptor.PARAMETER, number, this.shape, buffer);
    } catch (error) {
      throw reworded(error, () => `The driver refused variable${number} as ${type.name}.`);
    }
  }

  sendPieces(statement: StatementHandle): void {
    const { type, pieceBytes } = this.variable;
    // ODBC takes a structure only whole, and wide text only in whole units.
    const unit = unitBytes(this.shape) || 1;
    const step = fixedBytes(type) ?? Math.max(unit, pieceBytes - (pieceBytes % unit));
    let at = 0;
    do {
      statement.run('SQLPutData', this.buffer.subarray(at), Math.min(step, this.byteCount - at));
    } while ((at += step) < this.byteCount);
  }

  readOutput(): Cell {
    const { type, scale } = this.variable;
    const reported = readLength(this.indicator);
    if (reported === Indicator.NULL_DATA) return null;
    const length = fixedBytes(type) ?? reported;
    const room = this.buffer.length - unitBytes(this.shape);
    if (length < 0 || length > room) {
      const advice = `Declare a larger size, as in :variable${this.number} OUTPUT ${type.name}(${Math.max(length, room * 2)}).`;
      throw new WorkbenchError(
        'data',
        `The value for variable${this.number} did not fit its buffer. ${advice}`,
      );
    }
    const cell = decodeValue(this.buffer.subarray(0, length), this.shape);
    return type.layout.kind === 'numeric' && scale === undefined
      ? toFixed(parseDecimal(cell as string)!)
      : cell;
  }

  private naturalSqlType(): ScriptType {
    const { type } = this.variable;
    const { layout } = type;
    const isPastSigned =
      layout.kind === 'integer' && !layout.signed && this.buffer[layout.bytes - 1]! >= 0x80;
    const other = isPastSigned ? widerTypes[type.name] : this.isOutput ? varyingTypes[type.name] : undefined;
    return other ? typeNamed(other) : type;
  }

  private shapeAs(type: ScriptType): CShape {
    const { whole, fraction } = digitsOf(this.cell);
    if (type.layout.kind === 'interval')
      return { type, scale: Math.min(Math.max(fraction, DEFAULT_INTERVAL_SCALE), 9) };
    const { size, scale } = this.variable;
    if (scale !== undefined) return { type, scale, precision: size };
    if (!this.isOutput)
      return { type, scale: fraction, precision: Math.min(whole + fraction || 1, MAX_PRECISION) };
    return {
      type,
      scale: Math.max(fraction, Math.min(OPEN_SCALE, MAX_PRECISION - whole)),
      precision: MAX_PRECISION,
    };
  }

  /** SQLBindParameter's column size and decimal digits. */
  private sizeAs(target: ScriptType): [size: number, digits: number] {
    const { layout } = target;
    const { type, size } = this.variable;
    switch (layout.kind) {
      case 'text':
      case 'binary': {
        // The driver's spelling of a number or date may be longer than ours.
        const length = fixedBytes(type) ? 64 : layout.kind === 'text' ? this.textLength() : this.byteCount;
        return [Math.max(length, size ?? (this.isOutput ? OUTPUT_SIZE : 1)), 0];
      }
      case 'numeric': {
        const { precision, scale } = this.shapeAs(target);
        return [type.layout.kind === 'numeric' ? precision! : MAX_PRECISION, scale];
      }
      case 'timestamp': {
        // Drivers refuse more digits than their server has, so an input claims only those it uses.
        const digits = Math.max(digitsOf(this.cell).fraction, this.isOutput ? layout.fractionDigits : 3);
        return [20 + digits, digits];
      }
      case 'interval':
        return [28, this.shapeAs(target).scale];
      case 'float':
        return [layout.bytes === 4 ? 7 : 15, 0];
      case 'integer':
        return [String(2 ** (layout.bytes * 8)).length, 0];
      default:
        return [{ bit: 1, guid: 36, date: 10, time: 8 }[layout.kind], 0];
    }
  }

  private textLength(): number {
    const { kind } = this.variable.type.layout;
    return kind === 'binary' ? this.byteCount * 2 : this.byteCount / unitBytes(this.shape);
  }
}

/** Answers the driver's requests for data at execution. It names each parameter by its buffer's address. */
function supplyPieces(statement: StatementHandle, parameters: BoundParameter[]): void {
  const token = allocate(8);
  try {
    while (statement.run('SQLParamData', token) === ReturnCode.NEED_DATA) {
      const wanted = parameters.find(({ buffer }) => koffi.address(buffer) === token.readBigUInt64LE());
      if (!wanted)
        throw new WorkbenchError('odbc', 'SQLParamData asked for a parameter that was never bound.');
      wanted.sendPieces(statement);
    }
  } catch (error) {
    // A statement that still waits for data cannot be freed.
    statement.attempt('SQLCancel');
    throw error;
  }
}

/** Binds and executes. The function returned reads the outputs, which are valid after the last result. */
export function executeWithVariables(
  statement: StatementHandle,
  sql: string,
  given: VariableParameter[],
  encoding: ParameterEncoding,
): () => Map<number, Cell> {
  const { quirks } = encoding;
  const prepared = needsDescribing(quirks) ? prepareDescribed(statement, sql, quirks) : sql;
  const variables = needsDescribing(quirks) ? convertedVariables(statement, given, quirks) : given;
  const parameters = variables.map((variable, index) => new BoundParameter(index + 1, variable, encoding));
  statement.retained.set('parameters', parameters);
  for (const parameter of parameters) parameter.bind(statement);
  if (statement.executeDirect(prepared) === ReturnCode.NEED_DATA) supplyPieces(statement, parameters);
  return () =>
    new Map(parameters.flatMap((bound, at) => (bound.isOutput ? [[at + 1, bound.readOutput()]] : [])));
}

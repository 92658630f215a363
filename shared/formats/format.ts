import type { Option } from '../base/option';
import type { Column } from '../values/column';
import type { ResultEncoder } from './encoding/encoder';

/** What stands around and between the results of a text file. */
export interface Frame {
  opening?: string;
  between?: string;
  closing?: string;
}

/** The values of the options that formats declare for writing. */
export interface WriteOptions {
  /** False leaves out the line of column names. */
  header?: boolean;
  separator?: string;
  /** Guards formulas, and starts with the byte-order mark by which Excel knows UTF-8. */
  spreadsheet?: boolean;
  /** Numbers have a comma before their decimals. */
  decimalComma?: boolean;
  /** Left out, UTF-8. */
  outputEncoding?: string;
}

export type TextOptions = WriteOptions & { lineEnd: string };

export interface Writing {
  options: Option[];
  manyResults: boolean;
  /** It writes numbers unlike text, so it must know which columns hold them. */
  needsTypes: boolean;
  /** Between fields, unless an option says otherwise. */
  separator?: string;
  /** Left out for a binary format, whose code is in engine/formats. */
  text?: {
    encoder(columns: readonly Column[], options: TextOptions): ResultEncoder;
    frame?(options: TextOptions): Frame;
  };
}

export interface Reading {
  options: Option[];
  /** @param start A file's first bytes, one character each. */
  recognises?(start: string): boolean;
  /** The drivers that open it, best first. Each is tried on a driver's name and on its library. */
  drivers: RegExp[];
  /** An empty file is a database without tables. */
  startsEmpty?: true;
  /** Present for a database, which only a driver can open: what to do where there is none. */
  installAdvice?: Record<'linux' | 'darwin' | 'win32', string>;
}

/** A kind of file. Flags, help, dialogs, file filters and validation are all made from this. */
export interface Format {
  label: string;
  /** The first is the usual one. */
  extensions: string[];
  hint?: string;
  write?: Writing;
  read?: Reading;
}

import { dialects } from '../dialects';
import type { BlockRules } from '../dialects/dialect';
import { Scanner } from './scanner';

const words = (list: string): Set<string> => new Set(list.split(' '));

const routines = words('PROCEDURE PROC FUNCTION TRIGGER EVENT PACKAGE BODY');
/** Once one of these follows CREATE, no routine is being made. */
const otherObjects = words('TABLE VIEW INDEX SEQUENCE SCHEMA DATABASE ROLE DOMAIN SYNONYM AS ON');
const definers = words('CREATE ALTER REPLACE RECREATE');
const controls = words('IF WHILE LOOP REPEAT FOR FOREACH');
const transactionWords = words(
  '; WORK TRAN TRANSACTION DISTRIBUTED DEFERRED IMMEDIATE EXCLUSIVE ISOLATION READ',
);
const beforeStatement = words('; : THEN ELSE DO LOOP REPEAT BEGIN ATOMIC ROW');
const beforeName = words(', = < + - * / SET SELECT WHERE AND OR BY OF INTO DECLARE');
const afterName = words(', = ) . FROM');

/**
 * Follows the words of one statement to tell whether a semicolon lies inside a body.
 * It is no parser: BEGIN and END are legal column names in several dialects, so their neighbours decide.
 */
export class BodyTracker {
  /** False once the statement is known to have no body, so that its other tokens need no look. */
  isWatching = true;
  /** Oracle's blocks and SQL Server's MERGE are wrong without their last semicolon. */
  keepsSemicolon = false;
  private phase: 'first' | 'heading' | 'body' = 'first';
  private open: string[] = [];
  private previous = ';';
  private parentheses = 0;
  private isRule = false;
  private hadBlock = false;
  private awaitsDeclarations = false;
  private readonly rules: BlockRules;
  private readonly ahead: Scanner;
  private readonly found = new Map<RegExp, boolean>();

  constructor(private readonly token: Scanner) {
    this.rules = dialects[token.dialect].syntax.blocks;
    this.ahead = new Scanner(token.text, token.dialect);
  }

  get isInside(): boolean {
    return this.open.length > 0 || (this.isRule && this.parentheses > 0);
  }

  /** The last word was the END of a routine's outermost block. */
  get hasJustEnded(): boolean {
    return (
      !!this.rules.bareControls &&
      this.phase === 'body' &&
      this.previous === 'END' &&
      this.hadBlock &&
      !this.isInside
    );
  }

  startStatement(): void {
    this.hadBlock = false;
    this.isWatching = true;
    this.keepsSemicolon = this.isRule = this.awaitsDeclarations = false;
    this.phase = 'first';
    this.open = [];
    this.previous = ';';
    this.parentheses = 0;
  }

  /** Takes in the scanner's current token, which is no comment. */
  see(): void {
    const word = wordOf(this.token);
    if (word === '(') this.parentheses++;
    else if (word === ')') this.parentheses--;
    else if (word === ';') this.awaitsDeclarations = false;
    if (this.phase === 'first') this.seeFirst(word);
    else if (this.phase === 'heading') this.seeHeading(word);
    if (this.phase === 'body' && this.parentheses <= 0 && this.previous !== '.' && this.previous !== '@') {
      this.seeBody(word);
    }
    this.previous = word;
  }

  private seeFirst(word: string): void {
    const { rules } = this;
    if (definers.has(word) && (word !== 'REPLACE' || rules.strangers)) {
      this.phase = 'heading';
    } else if (rules.batches) {
      this.phase = 'body';
      // A variable lives as long as its batch.
      if (word === 'DECLARE' && this.peek() === '@') this.open.push('BATCH');
    } else if (this.startsBlock(word)) {
      this.phase = 'body';
      this.keepsSemicolon = !!rules.declarations;
    } else {
      this.isWatching = false;
    }
  }

  private startsBlock(word: string): boolean {
    const { rules } = this;
    if (rules.declarations) return word === 'BEGIN' || word === 'DECLARE' || word === '<';
    if (!rules.anonymous) return false;
    if (word === 'BEGIN' || (rules.bareControls && (controls.has(word) || word === 'CASE'))) return true;
    const next = this.peek();
    return next === ':' || (next === 'BLOCK' && word === 'EXECUTE') || (next === 'BEGIN' && word === 'DO');
  }

  private seeHeading(word: string): void {
    const { rules } = this;
    if (word === 'RULE' && rules.rules) {
      this.isRule = true;
      this.phase = 'body';
    } else if (routines.has(word)) {
      this.phase = 'body';
      this.keepsSemicolon = !!rules.declarations && !/^(COMPILE|ENABLE|DISABLE)$/.test(this.peek(2));
      if (rules.batches) this.open.push('BATCH');
      // Informix has no BEGIN: its routines run up to END PROCEDURE or END FUNCTION.
      const isInformixRoutine = rules.strangers && (word === 'PROCEDURE' || word === 'FUNCTION');
      if (isInformixRoutine && this.scriptHas(INFORMIX_END)) this.open.push('ROUTINE');
    } else if (otherObjects.has(word)) {
      if (rules.batches) this.phase = 'body';
      else this.isWatching = false;
    }
  }

  private seeBody(word: string): void {
    const { rules, open, previous } = this;
    const top = open.at(-1);
    if (word === 'END') this.seeEnd(top);
    else if (previous === 'END' && (word === 'CASE' || controls.has(word))) return;
    else if (word === 'BEGIN') this.seeBegin(top);
    else if (word === 'CASE') open.push(word);
    else if (rules.batches) this.keepsSemicolon ||= word === 'MERGE';
    else if (rules.declarations) this.seeDeclarations(word);
    else if (word === 'DECLARE' && rules.strangers && !top) open.push('DECLARATIONS');
    // Inside BEGIN or CASE these need no counting, and there IF may as well be a function.
    else if (rules.bareControls && controls.has(word) && (!top || controls.has(top))) {
      if (beforeStatement.has(previous) && this.peek() !== 'EACH') open.push(word);
    }
  }

  private seeBegin(top: string | undefined): void {
    const { rules, open } = this;
    const next = this.peek();
    if (rules.onlyAtomic ? next !== 'ATOMIC' : transactionWords.has(next) || next === '') return;
    if (rules.neverNested && top) return;
    const isReserved = rules.batches || rules.declarations;
    if (!isReserved && (beforeName.has(this.previous) || afterName.has(next))) return;
    // Without GO lines, a routine that is one block ends with that block.
    const isWholeRoutine = top === 'BATCH' && this.previous === 'AS' && !this.scriptHas(GO_LINE);
    if (top === 'DECLARATIONS' || isWholeRoutine) open.pop();
    open.push('BEGIN');
    this.hadBlock = true;
  }

  private seeEnd(top: string | undefined): void {
    const next = this.peek();
    if (top === 'BATCH') return;
    if (top === 'ROUTINE') {
      if (next === 'PROCEDURE' || next === 'FUNCTION') this.open.pop();
    } else if (this.rules.batches) {
      if (next !== 'CONVERSATION') this.open.pop();
    } else if (top === 'CASE' && !beforeStatement.has(this.previous)) {
      this.open.pop();
    } else if (controls.has(next) || (top && controls.has(top))) {
      if (top === next) this.open.pop();
    } else if (beforeStatement.has(this.previous) || this.previous === 'END' || this.rules.declarations) {
      this.open.pop();
    }
  }

  /** In PL/SQL, declarations with semicolons of their own come before BEGIN. */
  private seeDeclarations(word: string): void {
    if (word === 'DECLARE') this.open.push('DECLARATIONS');
    else if (word === 'COMPOUND') this.open.push(word);
    else if (routines.has(word)) this.awaitsDeclarations = word !== 'TRIGGER';
    else if (this.awaitsDeclarations && (word === 'IS' || word === 'AS')) {
      this.awaitsDeclarations = false;
      if (!/^(LANGUAGE|EXTERNAL)$/.test(this.peek())) this.open.push('DECLARATIONS');
    }
  }

  private peek(distance = 1): string {
    const { ahead } = this;
    ahead.end = this.token.end;
    ahead.backslashEscapes = this.token.backslashEscapes;
    for (let left = distance; ahead.next();) {
      if (ahead.kind !== 'comment' && --left === 0) return wordOf(ahead);
    }
    return '';
  }

  private scriptHas(pattern: RegExp): boolean {
    if (!this.found.has(pattern)) this.found.set(pattern, pattern.test(this.token.text));
    return this.found.get(pattern)!;
  }
}

const GO_LINE = /^[ \t]*go[ \t]*$/im;
const INFORMIX_END = /\bend\s+(procedure|function)\b/i;

function wordOf(token: Scanner): string {
  return token.kind === 'word' || token.kind === 'symbol' ? token.value.toUpperCase() : "'";
}

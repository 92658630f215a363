import type { PieceParser } from '../records/parse-pieces';
import type { Records, Value } from '../records/record-source';
import { excerpt, UnreadableFile } from '../remarks';
import { JsonFault, JsonScanner, MoreTextNeeded } from './json-scanner';

/** What comes next: between the objects of a sequence, or in an array of them. */
type Expecting = 'anything' | 'object' | 'first-item' | 'item' | 'separator' | 'nothing';

/** Turns an array of objects, or one object after another, into records. */
export class JsonRows implements PieceParser {
  rest = '';
  /** The file is an array, rather than objects on their own. */
  isArray = false;
  private readonly scanner = new JsonScanner();
  private expecting: Expecting = 'anything';

  /** @param positionOf The column that a key stands for. */
  constructor(
    private readonly name: string,
    private readonly positionOf: (key: string) => number,
  ) {}

  get line(): number {
    return this.scanner.line;
  }

  parse(text: string, isLast: boolean): Records {
    const scanner = Object.assign(this.scanner, { text, isLast, at: 0 });
    const records: Records = { fields: [], lines: [] };
    while (scanner.peek() !== '') {
      const { at, line } = scanner;
      try {
        this.step(records);
      } catch (error) {
        if (error instanceof JsonFault) throw this.refusal(`Line ${scanner.line} ${error.message}.`);
        if (!(error instanceof MoreTextNeeded)) throw error;
        if (isLast) throw this.refusal(`It ends inside the object at line ${line}, so it is cut or damaged.`);
        Object.assign(scanner, { at, line });
        break;
      }
    }
    if (isLast && this.isArray && this.expecting !== 'nothing')
      throw this.refusal('It ends before the ] that closes its array, so it is cut or damaged.');
    this.rest = text.slice(scanner.at);
    return records;
  }

  private step(records: Records): void {
    const { scanner, expecting } = this;
    const next = scanner.peek();
    if (expecting === 'nothing') throw new JsonFault('has more text after the end of the array');
    if (expecting === 'anything' && next === '[') {
      scanner.at++;
      [this.isArray, this.expecting] = [true, 'first-item'];
    } else if (expecting === 'separator' || (expecting === 'first-item' && next === ']')) {
      this.expecting = scanner.take(',]') === ',' ? 'item' : 'nothing';
    } else {
      const { line } = scanner;
      records.fields.push(this.object());
      records.lines.push(line);
      this.expecting = this.isArray ? 'separator' : 'object';
    }
  }

  private object(): Value[] {
    const { scanner } = this;
    if (scanner.peek() !== '{') throw scanner.unexpected('an object, which makes a row,');
    const record: Value[] = [];
    scanner.members((key) => {
      const position = this.positionOf(key);
      if (record[position] !== undefined)
        throw new JsonFault(`has the name ${excerpt(key)} twice in one object`);
      record[position] = scanner.value();
    });
    return record;
  }

  private refusal(text: string): UnreadableFile {
    return new UnreadableFile(this.name, { text });
  }
}

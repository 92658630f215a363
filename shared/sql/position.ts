/** A stretch of a text. Offsets count UTF-16 units from 0; `line` and `column`, of its start, count from 1. */
export interface Span {
  start: number;
  end: number;
  line: number;
  column: number;
}

/** Turns offsets into lines and columns. Offsets must not decrease, which keeps the whole walk linear. */
export class LineCounter {
  private readonly breaks = /\r\n?|\n/g;
  private line = 1;
  private lineStart = 0;
  private nextLineStart: number;

  constructor(private readonly text: string) {
    this.nextLineStart = this.findNextLine();
  }

  span(start: number, end: number): Span {
    while (this.nextLineStart <= start) {
      this.line++;
      this.lineStart = this.nextLineStart;
      this.nextLineStart = this.findNextLine();
    }
    return { start, end, line: this.line, column: start - this.lineStart + 1 };
  }

  private findNextLine(): number {
    return this.breaks.test(this.text) ? this.breaks.lastIndex : Infinity;
  }
}

/**
 * A long script goes to the editor and comes straight back, to be autosaved and to be run. Both ends
 * number the long texts that the service sends, so that the way back needs only the number.
 */
export class TextEcho {
  /** The number of the last text noted. */
  latest = 0;
  private readonly texts = new Map<number, string>();

  note(text: string): void {
    this.texts.set(++this.latest, text);
  }

  /** The service may do this only once the interface has said that it has a later one. */
  forgetBefore(number: number): void {
    for (const older of this.texts.keys()) if (older < number) this.texts.delete(older);
  }

  isLatest(text: string): boolean {
    return this.texts.get(this.latest) === text;
  }

  textOf(number: number): string | undefined {
    return this.texts.get(number);
  }
}

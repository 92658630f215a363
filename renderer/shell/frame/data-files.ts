import { kindByExtension } from '../../../shared/formats';

type Opener = (path: string) => Promise<void>;

let opener: Opener | undefined;

/** Says what becomes of a file of data that is dropped on the window or named on the command line. */
export function onDataFile(open: Opener): void {
  opener = open;
}

/** Undefined for a file that may be a script, as one that ends in .txt may. */
export function dataFileOpener(path: string): Opener | undefined {
  return kindByExtension(path) && !/\.txt$/i.test(path) ? opener : undefined;
}

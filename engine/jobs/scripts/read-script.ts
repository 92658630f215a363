import { doubting } from '../../base/files/encoding-doubts';
import { type DecodedText, readStandardInput, readTextFile, wholeText } from '../../base/files/text-file';
import { mayHoldRawBlobs } from './dumps';

/** @param file `-` is standard input. */
export async function readScript(file: string, onNotice: (message: string) => void): Promise<DecodedText> {
  const script = await (file === '-' ? readStandardInput() : readTextFile(file));
  // The runner restores the bytes of those.
  if (mayHoldRawBlobs(script.text)) return script;
  async function* pieces(): AsyncGenerator<string> {
    yield script.text;
  }
  const name = file === '-' ? 'Standard input' : file;
  return wholeText(doubting({ ...script, size: script.text.length, pieces }, name, onNotice));
}

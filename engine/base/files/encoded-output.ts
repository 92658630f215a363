import { WorkbenchError } from '../../../shared/base/errors';
import { encodingLabel } from '../../../shared/base/text-encoding';
import { exactEncoder } from './encodings';
import type { Output } from './output';

/**
 * Takes UTF-8, and writes it in another encoding. UTF-16 gets its byte-order mark.
 * @param standIn Replaces a character that the encoding lacks. Without it, such a character is an error.
 */
export async function encodedOutput(target: Output, encoding: string, standIn?: string): Promise<Output> {
  if (/^utf-?8$/.test(encoding)) return target;
  const encode = await exactEncoder(encoding);
  const utf8 = new TextDecoder('utf-8', { fatal: true, ignoreBOM: true });
  const label = encodingLabel(encoding);
  let isFirst = true;
  const mark = /^utf-?16-?[lb]e$/.test(encoding) ? '\uFEFF' : '';
  let linesDone = 0;
  const decode = (bytes: Uint8Array): string => {
    try {
      return utf8.decode(bytes, { stream: true });
    } catch {
      throw new WorkbenchError('data', `A value is not valid text, so it cannot be written as ${label}.`);
    }
  };
  const lineBreaksIn = (text: string): number => text.split('\n').length - 1;
  return {
    isAtomic: target.isAtomic,
    async write(data) {
      // The mark of UTF-8 has no meaning in another encoding.
      const given = typeof data === 'string' ? data : decode(data);
      const text = isFirst ? mark + given.replace(/^\uFEFF/, '') : given;
      isFirst = false;
      const bytes = encode(text, (character, at) => {
        if (standIn !== undefined) return standIn;
        const line = linesDone + lineBreaksIn(text.slice(0, at)) + 1;
        throw new WorkbenchError('data', `${label} has no "${character}" (line ${line} of the output).`);
      });
      linesDone += lineBreaksIn(text);
      await target.write(bytes);
    },
    commit: () => target.commit(),
    discard: () => target.discard(),
  };
}

import { existsSync } from 'node:fs';
import { WorkbenchError } from '../../../shared/base/errors';
import { exactEncoder } from '../files/encodings';
import { fileError } from '../files/file-errors';
import { writeWholeFile } from '../files/open-output';
import { type DecodedText, readTextFile } from '../files/text-file';
import { withWriteLock } from '../settings/lock';
import { IniEditor } from './ini-editor';

async function encode({ text, encoding, hasByteOrderMark }: DecodedText, file: string): Promise<Buffer> {
  // The file may really be in another code page. Its bytes come back all the same.
  return (await exactEncoder(encoding))(hasByteOrderMark ? `\uFEFF${text}` : text, (character) => {
    throw new WorkbenchError(
      'data',
      `${file} is not UTF-8, and its encoding lacks "${character}". Save it as UTF-8.`,
    );
  });
}

/**
 * Changes an INI file whole or not at all, in its own encoding, while no other instance does.
 * @param mode Permissions, should the file be new.
 */
export async function editIniFile(
  file: string,
  edit: (editor: IniEditor) => void,
  mode?: number,
): Promise<void> {
  try {
    await withWriteLock(file, async () => {
      const isNew = !existsSync(file);
      const before: DecodedText = isNew
        ? { text: '', encoding: 'utf-8', hasByteOrderMark: false }
        : await readTextFile(file);
      const editor = new IniEditor(before.text);
      edit(editor);
      // Windows reads an INI file without a mark in the machine's own code page.
      const needsMark = isNew && process.platform === 'win32' && /[^\0-~]/.test(editor.text);
      const format = needsMark ? ({ encoding: 'utf-16le', hasByteOrderMark: true } as const) : before;
      await writeWholeFile(file, await encode({ ...format, text: editor.text }, file), mode);
    });
  } catch (error) {
    throw fileError('write', file, error);
  }
}

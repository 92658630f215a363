import { WorkbenchError } from '../../../shared/base/errors';

const causes: Record<string, string> = {
  ENOENT: 'no such file or folder',
  EACCES: 'permission denied',
  EPERM: 'permission denied',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of the path is not a folder',
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'the file is larger than the system allows',
  EROFS: 'the file system is read-only',
  EBUSY: 'another program has it open',
  EPIPE: 'its reader has gone away',
  ENAMETOOLONG: 'the name is too long',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in plain words: "Cannot read a.csv: permission denied (EACCES)." */
export function fileError(action: 'read' | 'write', file: string, error: unknown): WorkbenchError {
  if (error instanceof WorkbenchError) return error;
  const code = errorCode(error) ?? '';
  const cause = causes[code] ? `${causes[code]} (${code})` : (error as Error).message;
  return new WorkbenchError('file', `Cannot ${action} ${file}: ${cause}.`);
}

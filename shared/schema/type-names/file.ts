import { z } from 'zod';
import { WorkbenchError } from '../../base/errors';
import { dialectNamed, DIALECTS } from '../../dialects';
import { TYPE_KEYS } from '../../values/type-keys';
import { typeNameProblem, type TypeNames } from './type-names';

const VERSION = 1;

const typeName = z.strictObject({
  name: z
    .string()
    .overwrite((name) => name.replace(/[\t\u00a0]/g, ' '))
    .trim()
    .min(1)
    .max(200)
    .superRefine((name, context) => {
      const message = typeNameProblem(name);
      if (message) context.addIssue({ code: 'custom', message });
    }),
  maxSize: z.int().positive().optional(),
  maxScale: z.int().nonnegative().optional(),
});

export const typeNamesSchema = z.object({
  dialect: z.enum(DIALECTS),
  types: z.partialRecord(z.enum(TYPE_KEYS), typeName),
});

/** A file may be written by hand, with a dialect such as `MariaDB`. */
const fileSchema = typeNamesSchema.extend({
  dialect: z
    .string()
    .transform((name) => dialectNamed(name.trim()) ?? name)
    .pipe(z.enum(DIALECTS)),
});

export function formatTypeNamesFile({ dialect, types }: TypeNames): string {
  return `${JSON.stringify({ version: VERSION, dialect, types }, null, 2)}\n`;
}

/** @param file The file's name, for messages. */
export function parseTypeNamesFile(text: string, file: string): TypeNames {
  const refuse = (why: string): never => {
    throw new WorkbenchError('data', `Cannot read type names from ${file}: ${why}`);
  };
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    refuse(`it is not JSON (${(error as Error).message.replace(/\s+/g, ' ')}).`);
  }
  const version = z.object({ version: z.int().positive() }).safeParse(json).data?.version;
  if (version === undefined) return refuse('it has no "version" number, so it is not a file of type names.');
  if (version > VERSION) refuse(`a newer ODBC Workbench wrote it (version ${version} of the format).`);
  const { data, error } = fileSchema.safeParse(json);
  return data ?? refuse(`at ${error.issues[0]!.path.join('.')}: ${error.issues[0]!.message}`);
}

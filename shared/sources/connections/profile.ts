import { z } from 'zod';
import { BITS_CHOICES } from '../bits';
import { readOptionsSchema } from '../read-options-schema';
import { LOCAL_SQL } from '../table-source';

export const CONNECTION_COLOURS = ['blue', 'green', 'yellow', 'orange', 'red', 'purple', 'grey'] as const;
export type ConnectionColour = (typeof CONNECTION_COLOURS)[number];

/** How to reach a source. It holds no secret, so it may be stored and shown. */
export const profileSchema = z.object({
  id: z.string().min(1).max(100),
  name: z.string().max(200),
  /** The part of the connection dialog that made it. */
  kind: z.enum(['dsn', 'driver', 'string', 'file']),
  /** A DSN's name or a connection string; for the kind `file`, a path. */
  source: z.string().max(32_000),
  /** For the kind `file`: it opens in Local SQL, unless it is a database. Without a path, it is Local SQL itself. */
  isLocal: z.boolean().optional(),
  /** How to read a text file, where detection is not enough. */
  read: readOptionsSchema.optional(),
  user: z.string().max(1000).optional(),
  /** The attributes that were taken out of `source` and must be supplied, such as `PWD`. */
  secretKeys: z.array(z.string()).max(50),
  /** The driver's streaming settings, if the user took the offer. They are added to `source` at login. */
  streaming: z.string().max(200).optional(),
  colour: z.enum(CONNECTION_COLOURS),
  readOnly: z.boolean(),
  /** Autocommit starts off, and every write asks first. */
  isProduction: z.boolean().optional(),
  binding: z.enum(['direct', 'node-odbc']),
  /** Each as `NAME=VALUE`. */
  driverOptions: z.array(z.string().max(100)).max(50).optional(),
  /** On Windows, for a name that drivers or DSNs of both widths have. */
  bits: z.literal(BITS_CHOICES).optional(),
  /** The driver may ask for what the login lacks, in a dialog of its own. */
  driverDialog: z.boolean().optional(),
  loginTimeoutSeconds: z.number().int().min(0).max(3600),
});
export type ConnectionProfile = z.infer<typeof profileSchema>;

/** A profile with the defaults of the connection dialog. */
export function newProfile(
  id: string,
  fields: Pick<ConnectionProfile, 'name' | 'kind' | 'source'> & Partial<ConnectionProfile>,
): ConnectionProfile {
  return {
    secretKeys: [],
    colour: 'blue',
    readOnly: false,
    binding: 'direct',
    loginTimeoutSeconds: 15,
    ...fields,
    id,
  };
}

/** Stands for a path: the sample's tables, in the memory of Local SQL. */
export const LOCAL_SAMPLE = ':sample:';

export function localProfile(): ConnectionProfile {
  return newProfile('local', { name: LOCAL_SQL, kind: 'file', source: '', isLocal: true, colour: 'purple' });
}

export function isFileInLocalSql({ isLocal, source }: ConnectionProfile): boolean {
  return !!isLocal && source !== '' && source !== LOCAL_SAMPLE;
}

/** A saved or recently used connection. */
export interface KnownConnection {
  profile: ConnectionProfile;
  isSaved: boolean;
  hasSavedPassword: boolean;
}

/** A password belongs to one source and user, so that an edited profile never sends it elsewhere. */
export function loginKey({ kind, source, user, bits }: ConnectionProfile): string {
  return JSON.stringify([kind, source, user ?? '', bits]);
}

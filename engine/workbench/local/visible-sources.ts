// All that Local SQL sees in the window.
import { loginKey } from '../../../shared/sources/connections/profile';
import { attachmentNameFor, type TableSource } from '../../../shared/sources/table-source';
import { pool } from '../pool/pool';
import { heldTables } from './held-tables';

/** A name stays with its source, so that the same SQL never comes to mean another database. */
const names = new Map<string, string>();
const shared = new Map<string, TableSource>();

function nameOf(key: string, title: string): string {
  const wanted = attachmentNameFor(title);
  for (let count = 1; !names.has(key); count++) {
    const name = count === 1 ? wanted : `${wanted}_${count}`;
    if (![...names.values()].includes(name)) names.set(key, name);
  }
  return names.get(key)!;
}

/** Answers its name. */
export function share(key: string, title: string, source: TableSource): string {
  shared.set(key, source);
  return nameOf(key, title);
}

export function unshare(key: string): void {
  void shared.get(key)?.close();
  shared.delete(key);
  names.delete(key);
}

export function visibleSources(): Map<string, TableSource> {
  const visible = new Map<string, TableSource>();
  for (const held of pool.list()) {
    const { profile, options } = held;
    if (options.attachments && !options.attachments.main) continue;
    const title = profile.kind === 'file' ? profile.name.replace(/\.\w+$/, '') : profile.name;
    const name = nameOf(
      held.allowsSecondConnection || options.attachments ? loginKey(profile) : held.documentId,
      title,
    );
    if (!visible.has(name)) visible.set(name, heldTables(held));
  }
  for (const [key, source] of shared) visible.set(names.get(key)!, source);
  return visible;
}

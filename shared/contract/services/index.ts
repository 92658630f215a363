import { appContract } from './app';
import { doctorContract } from './doctor';
import { documentsContract } from './documents';
import { exportContract } from './export';
import { filesContract } from './files';
import { findingContract } from './finding';
import { linksContract } from './links';
import { localContract } from './local';
import { lookupContract } from './lookup';
import { picturesContract } from './pictures';
import { preferencesContract } from './preferences';
import { queriesContract } from './queries';
import { scriptsContract } from './scripts';
import { sourcesContract } from './sources';
import { tablesContract } from './tables';
import { workspaceContract } from './workspace';

/** Everything that the interface may ask of the engine, over either transport. */
export const contract = {
  app: appContract,
  files: filesContract,
  preferences: preferencesContract,
  workspace: workspaceContract,
  documents: documentsContract,
  lookup: lookupContract,
  finding: findingContract,
  pictures: picturesContract,
  links: linksContract,
  queries: queriesContract,
  tables: tablesContract,
  scripts: scriptsContract,
  export: exportContract,
  sources: sourcesContract,
  doctor: doctorContract,
  local: localContract,
};

export type FeatureName = keyof typeof contract;
export type MethodsOf<F extends FeatureName> = (typeof contract)[F]['methods'];
export type EventsOf<F extends FeatureName> = (typeof contract)[F]['events'];

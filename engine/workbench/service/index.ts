import type { FeatureName } from '../../../shared/contract/services';
import { createAppService } from './app';
import { createDoctorService } from './doctor';
import { createDocumentsService } from './documents';
import { createExportService } from './export';
import { createFilesService } from './files';
import { createFindingService } from './finding';
import { createLinksService } from './links';
import { createLocalService } from './local';
import { createLookupService } from './lookup';
import { createPicturesService } from './pictures';
import { createPreferencesService } from './preferences';
import { createQueriesService } from './queries';
import { createScriptsService } from './scripts';
import { createSourcesService } from './sources';
import { createTablesService } from './tables';
import { createWorkspaceService } from './workspace';

export const serviceFactories = {
  app: createAppService,
  files: createFilesService,
  preferences: createPreferencesService,
  workspace: createWorkspaceService,
  documents: createDocumentsService,
  lookup: createLookupService,
  finding: createFindingService,
  pictures: createPicturesService,
  links: createLinksService,
  queries: createQueriesService,
  tables: createTablesService,
  scripts: createScriptsService,
  export: createExportService,
  sources: createSourcesService,
  doctor: createDoctorService,
  local: createLocalService,
} satisfies Record<FeatureName, unknown>;

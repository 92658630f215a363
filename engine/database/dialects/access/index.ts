import type { LiveDialect } from '../live-dialect';
import { describeAccessTable, referringRelationships } from './describe';

export const live: LiveDialect = { describe: describeAccessTable, referringKeys: referringRelationships };

import type { LiveDialect } from '../live-dialect';
import { describeAccessTable } from './describe';

export const live: LiveDialect = { describe: describeAccessTable };

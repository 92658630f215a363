import { useOneArena } from '../duckdb/one-arena';
import type { HostContext } from '../context';
import * as session from './session';

/**
 * Everything that a host process can be asked to do, in groups. All but the first load when first used.
 * A group exports `operations`: functions of the context and one cloneable argument.
 */
export const operationGroups = {
  session: () => Promise.resolve(session),
  batch: () => import('./batch'),
  scripts: () => import('./scripts'),
  inspect: () => import('./inspect'),
  doctor: () => import('./doctor'),
  trace: () => import('./trace'),
  local: () => {
    useOneArena();
    return import('./local');
  },
  dataSources: () => import('./data-sources'),
  signOn: () => import('./sign-on'),
};

export type GroupName = keyof typeof operationGroups;
export type Operations<G extends GroupName> = Awaited<ReturnType<(typeof operationGroups)[G]>>['operations'];
export type ArgumentOf<F> = F extends (context: HostContext, ...rest: infer A) => unknown ? A : never;
export type AnswerOf<F> = F extends (...all: never[]) => infer R ? Awaited<R> : never;

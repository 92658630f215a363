import { blockFromRows } from '../../../shared/values/block';
import type { Column } from '../../../shared/values/column';
import { SqlType } from '../../../shared/values/types';
import { plainView } from '../session';

type GridModule = typeof import('./grid-view');

const REHEARSAL_MS = 100;

let loading: Promise<GridModule> | undefined;

/**
 * The first grid compiles AG Grid's code and adds its styles. An unseen one spares the first result that wait.
 * It is never destroyed: with the last grid the styles would go, and each run would restyle the whole window.
 */
function rehearse({ GridView }: GridModule): void {
  const stage = document.createElement('div');
  stage.style.cssText = 'position: fixed; top: 0; width: 200px; height: 100px; visibility: hidden';
  document.body.append(stage);
  const column: Column = {
    name: '',
    sqlType: SqlType.VARCHAR,
    typeName: '',
    size: 0,
    decimalDigits: 0,
    nullable: true,
    unsigned: false,
    kind: 'text',
  };
  const page = { block: blockFromRows([['']], 1), fullLengths: {} };
  const source = {
    columns: [column],
    rowsPerPage: 1,
    firstPage: page,
    loadPage: async () => page,
    onNearEnd() {},
    onError() {},
  };
  new GridView(stage, source, 1, plainView);
  setTimeout(() => stage.remove(), REHEARSAL_MS);
}

/** AG Grid is large, so it loads after the window has opened: during the first login. */
export function loadGrid(): Promise<GridModule> {
  loading ??= import('./grid-view').then((module) => {
    rehearse(module);
    return module;
  });
  return loading;
}

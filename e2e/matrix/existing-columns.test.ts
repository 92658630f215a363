// Every value, alone, into an existing column of every type.
import { beforeAll, test } from 'vitest';
import { SOURCE_NAMES } from '../support/sources';
import { useSources } from '../support/use-sources';
import { tryExistingColumns, valuesOf } from './existing-routes';
import { createTables, openEnd, Tally } from './setting';

const [from, to] = [useSources(), useSources()];
let values;

beforeAll(async () => {
  const ends = [];
  for (const name of SOURCE_NAMES) {
    createTables(from, name, 's', true);
    createTables(to, name, 'e', false);
    ends.push(await openEnd(from, name, 'source'));
  }
  values = await valuesOf(ends);
});

test.each(SOURCE_NAMES)('into each type of %s', { timeout: 900_000 }, async (name) => {
  const tally = new Tally();
  await tryExistingColumns(values, await openEnd(to, name, 'target'), tally);
  tally.expectNoThirdOutcome(0.1);
});

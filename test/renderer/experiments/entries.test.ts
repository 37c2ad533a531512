import { expect, test } from 'vitest';
import { entriesOf, filterEntries, idsOf, sortEntries } from '../../../src-renderer/experiments/entries.ts';

const experiment = (id, changes) => ({
  ...{ id, name: `Long ${id}`, shortName: `Short ${id}`, status: 'done', dataset: 'a9a', loss: 'logistic' },
  ...{ tags: [], notes: '', runsTotal: 10, createdAt: `2025-01-0${id}`, ...changes },
});
const study = (id, name, members) => ({
  id,
  name,
  problems: members.map((member) => ({
    experiment: member,
    label: `Label ${member}`,
    details: `γ = ${member}`,
  })),
});

// Experiments 2 and 7 are in the trash.
const entries = entriesOf(
  [
    experiment(6, { name: 'Mine', shortName: null, runsTotal: 25 }),
    experiment(5, { status: 'queued' }),
    experiment(4, { status: 'running', dataset: 'w8a' }),
    experiment(3, { name: 'Renamed', shortName: null }),
    experiment(1),
  ],
  [study(2, 'Deleted', [7]), study(1, 'Hearts', [2, 3, 4, 5])],
);
const titles = (some) =>
  some.map(({ title, problems }) => (problems.length ? [title, titles(problems)] : title));

test('a study is one entry, with the status of its most active problem', () => {
  expect(titles(entries)).toEqual([
    'Mine',
    ['Hearts', ['Renamed', 'Problem 3: γ = 4', 'Problem 4: γ = 5']],
    'Short 1',
  ]);
  expect(entries[1]).toMatchObject({ to: '/studies/1', status: 'running' });
});

test.each([
  [{ text: 'hearts' }, [3, 4, 5]],
  [{ text: 'study w8a' }, [4]],
  [{ text: '', status: 'done' }, [6, 3, 1]],
  [{ text: 'long', dataset: 'a9a' }, [5, 1]],
])('the filter %j leaves the experiments %j to select', (filter, ids) => {
  expect(filterEntries(entries, filter).flatMap(idsOf)).toEqual(ids);
});

test('a study is sorted by all its runs, and its problems among themselves', () => {
  expect(sortEntries(entries, { key: 'runs', rising: false }).flatMap(idsOf)).toEqual([5, 4, 3, 6, 1]);
  expect(sortEntries(entries, { key: 'created', rising: false }).flatMap(idsOf)).toEqual([6, 3, 4, 5, 1]);
});

import { expect, test } from 'vitest';
import { asFileEntry, bestMatch, findMethods } from '../../../src-renderer/sweep/method-choices.ts';
import { METHOD_TITLES, takesStep } from '../../../src-shared/methods/methods.ts';
import { methodOrNameSchema } from '../../../src-shared/sweeps/entries.ts';
import { readSource } from '../../../src-main/solver/code/source.ts';
import { cataloguePath } from '../../../src-main/solver/code/method.ts';

const found = (search) => findMethods(search).flatMap(({ choices }) => choices);

test('the menu has every method, each with a summary', () => {
  const listed = found('').filter(({ summary }) => summary);
  expect(listed.map(({ name }) => name).sort()).toEqual(Object.keys(METHOD_TITLES).sort());
  expect(findMethods('no such method')).toEqual([]);
});

test.each([
  ['SGD', 'sgd'],
  ['saga', 'svag'],
  ['lbfgs', 'l-bfgs'],
  [' katy', 'katyusha'],
  ['gd', 'gd'],
  ['richtarik loopless', 'l-katyusha'],
])('Enter after the search %j adds %s', (search, name) => {
  expect(found(search)[bestMatch(found(search), search)].name).toBe(name);
});

test('the copy of a method keeps its settings, and has no step to tune if the method has none', () => {
  const code = { file: '/mine.js', source: '' };
  const kept = { sampling: 'shuffle', step: [0.1], label: 'Ours', tune: { batch: [1, 8] } };
  const copyOf = (entry) => asFileEntry(methodOrNameSchema.parse(entry), code);
  expect(copyOf({ name: 'adam', beta1: 0.5, ...kept })).toEqual({
    name: 'file',
    ...code,
    settings: { beta1: 0.5 },
    ...kept,
  });
  const stepless = { file: '/mine.js', source: readSource(cataloguePath('l-bfgs')) };
  expect(takesStep(asFileEntry(methodOrNameSchema.parse('l-bfgs'), stepless))).toBe(false);
});

import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { filesIn } from '../../../src-main/hosts/desktop/arguments.ts';

test('finds relative paths and the file addresses that a launcher passes', () => {
  const file = path.resolve('my data', 'θ.svm');
  const argv = ['svag-lab', '--no-sandbox', 'a9a', pathToFileURL(file).href];
  expect(filesIn(argv, false)).toEqual([path.resolve('a9a'), file]);
});

test('does not take the folder of an unpackaged app for a file', () => {
  expect(filesIn(['electron', '--inspect=0', '.', 'a9a'], true)).toEqual([path.resolve('a9a')]);
});

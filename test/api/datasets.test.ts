import { appendFileSync, mkdirSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, it } from 'vitest';
import { smallSweep, testLab } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';

it('lists a file once, as it was last read, until it is forgotten', async () => {
  const lab = testLab();
  const file = smallSweep(lab.folder).problem.dataset;
  await lab.call('datasets.open', { path: file });
  await lab.call('datasets.open', { path: file, read: { features: 20 } });
  appendFileSync(file, '+1 1:1\n');
  const record = await lab.call('datasets.open', { path: file });
  expect(record).toMatchObject({ name: 'small.svm', summary: { rows: 201, features: 12 } });
  expect(await lab.call('datasets.list', {})).toEqual([record]);
  expect(lab.events.at(-1)).toEqual({ type: 'transfer', path: file, fraction: 1 });
  await lab.call('datasets.forget', { id: record.id });
  expect(await lab.call('datasets.list', {})).toEqual([]);
});

it('reads the file once for describing and running, and again when it changes', async () => {
  const lab = testLab();
  const sweep = smallSweep(lab.folder);
  const describe = () => lab.call('problems.describe', { problem: sweep.problem });
  await describe();
  lab.events.length = 0;
  await lab.run(sweep);
  expect(lab.events.filter(({ type }) => type === 'transfer')).toEqual([]);
  appendFileSync(sweep.problem.dataset, '+1 1:1\n');
  expect((await describe()).n).toBe(201);
});

it('lists a folder: folders first, in natural order, without hidden files or broken links', async () => {
  const [lab, folder] = [testLab(), scratchFolder()];
  for (const name of ['a10', 'a9', '.hidden']) writeFileSync(path.join(folder, name), name);
  mkdirSync(path.join(folder, 'z'));
  if (process.platform !== 'win32') symlinkSync('nowhere', path.join(folder, 'broken'));
  expect(await lab.call('files.list', { path: folder })).toMatchObject({
    parent: path.dirname(folder),
    entries: [{ name: 'z', isFolder: true }, { name: 'a9', bytes: 2 }, { name: 'a10' }],
  });
  await expect(lab.call('files.list', { path: path.join(folder, 'none') })).rejects.toThrow(/does not exist/);
});

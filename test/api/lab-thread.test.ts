import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { InputError } from '../../src-shared/text/errors.ts';
import { openLabThread } from '../../src-main/api/lab-thread.ts';
import { ENDLESS } from '../support/lab.ts';
import { scratchFolder } from '../support/scratch.ts';

function newHome() {
  const home = scratchFolder();
  vi.stubEnv('SVAG_HOME', home);
  onTestFinished(() => void vi.unstubAllEnvs());
  return home;
}

test('a lab in a thread passes on answers, refusals and events, and closes in the middle of a sweep', async () => {
  newHome();
  const lab = await openLabThread(expect.unreachable);
  const events = [];
  lab.subscribe((event) => events.push(event));
  expect(await lab.isBusy()).toBe(false);
  await expect(lab.call('experiments.get', { id: 7 })).rejects.toThrow(InputError);

  const { id } = await lab.call('experiments.start', { sweep: ENDLESS });
  await vi.waitFor(() => expect(events.map(({ type }) => type)).toContain('progress'), { timeout: 60_000 });
  expect(await lab.isBusy()).toBe(true);
  await lab.close();
  expect(events.at(-1)).toMatchObject({ experiment: { id, status: 'interrupted' } });
});

test('a database that does not open in the thread is named', async () => {
  writeFileSync(path.join(newHome(), 'lab.db'), 'These are my notes, and no database.');
  await expect(openLabThread(expect.unreachable)).rejects.toThrow('lab.db is not an SVAG Lab database');
});

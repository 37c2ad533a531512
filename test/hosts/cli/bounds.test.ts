import { expect, it } from 'vitest';
import { stepBounds } from '../../../src-shared/bounds/certified.ts';
import { testCli } from '../../support/cli.ts';

it('prints the four bounds as steps, for any spelling of θ', async () => {
  const { json } = testCli();
  expect(await json('bounds', '--n', 100, '--theta', '0.1n', '--L', 4)).toEqual(
    stepBounds({ n: 100, theta: 10, L: 4 }),
  );
  expect(await json('bounds', '--n', 100, '--theta', -5)).toEqual({
    operator: 1 / 107,
    gradient: null,
    operatorCertified: expect.closeTo(0.009478566029, 12),
    gradientCertified: null,
  });
});

it('says in words where a theorem does not apply', async () => {
  const { stdout } = await testCli().svag('bounds', '--n', 100, '--theta', '2n');
  expect(stdout).toMatch(/cocoercive operators +0\.00980392 +0\.00995012/);
  expect(stdout).toContain('The gradient theorem needs 0 ≤ θ ≤ n.');
});

it.each([
  [['--n', 0, '--theta', 1], '--n'],
  [['--n', 10, '--theta', 'half'], '--theta'],
  [['--n', 10, '--theta', 1, '--L', 0], '--L'],
])('refuses %j', async (args, option) => {
  expect(await testCli().svag('bounds', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining(option),
  });
});

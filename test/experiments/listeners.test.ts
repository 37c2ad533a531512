import { expect, it } from 'vitest';
import { ENDLESS, smallSweep, testLab } from '../support/lab.ts';

function labThatThrowsAt(isChosen) {
  const lab = testLab();
  const stop = lab.subscribe((event) => {
    if (isChosen(event)) throw new Error('A faulty listener.');
  });
  const heard = [];
  lab.subscribe((event) => heard.push(event));
  return { lab, stop, heard };
}

it.each(['transfer', 'queued', 'done'])(
  'a listener that throws at "%s" rejects the call, and no more',
  async (moment) => {
    const { lab, stop, heard } = labThatThrowsAt(
      (event) => (event.experiment?.status ?? event.type) === moment,
    );
    await expect(lab.run(smallSweep(lab.folder))).rejects.toThrow('A faulty listener.');
    expect(heard).toEqual(lab.events);
    expect([lab.isBusy(), lab.context.store.claims.live()]).toEqual([false, []]);
    stop();
    expect((await lab.run(smallSweep(lab.folder))).status).toBe('done');
  },
);

it('a listener that throws at progress ends the experiment, which says why', async () => {
  const { lab } = labThatThrowsAt(({ type }) => type === 'progress');
  expect(await lab.run(ENDLESS)).toMatchObject({ status: 'failed', error: 'A faulty listener.' });
});

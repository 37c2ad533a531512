import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { csvCells } from '../../src-main/export/csv.ts';
import { fileStem } from '../../src-main/export/export.ts';
import { readSweepFile } from '../../src-main/sweeps/sweep-file.ts';
import { mapSweep } from '../../src-shared/theory/stability-map.ts';
import { available } from '../support/data.ts';
import { smallSweep, testLab } from '../support/lab.ts';
import { onPath } from '../support/programs.ts';
import { AWKWARD_NAMES, exported, output, refTo, rowsOf } from '../analysis/fixtures.ts';

const has = (program) => available(onPath(program), program);

/** Experiments with awkward names, in each of which one step overflows. */
async function awkwardLab() {
  const lab = testLab({ workers: 1 });
  const sweep = smallSweep(lab.folder, { theta: 'n', step: ['0.5/L', 1e200] });
  const ids = [];
  for (const name of AWKWARD_NAMES) ids.push((await lab.run({ ...sweep, name })).id);
  return { lab, ids };
}

function save({ folder }, name, content) {
  writeFileSync(path.join(folder, name), content);
  return name;
}

describe('traces', () => {
  it('read back exactly from CSV and JSON, with NaN and Infinity', async () => {
    const lab = testLab({ workers: 1 });
    const methods = ['svag', { name: 'q-saga', q: 2, replacement: true }, 'asvag'];
    const { id } = await lab.run(
      smallSweep(lab.folder, { methods, step: ['0.5/L', 1e200], pointsPerEpoch: 3 }),
    );
    const stored = lab.context
      .traces(id)
      .flatMap(({ runs, ...spec }) => runs.map((one) => ({ ...spec, ...one })));
    const column = (name) => stored.flatMap(({ trace }) => [...(trace[name] ?? [])]);
    expect(column('gradientNorm').some((value) => !Number.isFinite(value))).toBe(true);

    const csv = await exported(lab, id, 'csv');
    const rows = rowsOf(csv);
    expect(csv).toMatch(/^method,theta,step,seed,iteration,epoch,gradient_norm,objective,/);
    expect(rows.map((row) => Number(row.gradient_norm))).toEqual(column('gradientNorm'));
    expect(rows.map((row) => Number(row.objective))).toEqual(column('objective'));
    expect(rows.filter((row) => row.adaptive_theta).map((row) => Number(row.adaptive_theta))).toEqual(
      column('theta'),
    );
    expect(rows[1]).toMatchObject({
      method: 'svag',
      theta: '1',
      step: String(stored[0].step),
      seed: '0',
      iteration: '66',
      epoch: '0.33',
      evaluations: '66',
      status: 'done',
    });
    expect(rows.find((row) => row.method === 'q-saga' && row.iteration === '66')).toMatchObject({
      theta: '',
      method_settings: 'q=2 replacement=true',
      evaluations: '198',
    });

    const { runs, sweep } = JSON.parse(await exported(lab, id, 'json'));
    expect(sweep).toEqual(lab.context.experiment(id).sweep);
    expect(runs.flatMap(({ trace }) => trace.gradientNorm.map(Number))).toEqual(column('gradientNorm'));
    expect(runs.map(({ status }) => status)).toEqual(stored.map(({ status }) => status));
  });
});

it('exports the final weights of one run, and a sweep file that runs again', async () => {
  const lab = testLab({ workers: 1 });
  const { id } = await lab.run(smallSweep(lab.folder));
  const { series, sweep } = lab.context.experiment(id);
  const rows = rowsOf(await exported(lab, id, 'weights', { series: refTo(series[2]), seed: 1 }));
  expect(rows.map(({ weight }) => Number(weight))).toEqual([
    ...lab.context.store.runs.get(id, { ...series[2], seed: 1 }).x,
  ]);
  await expect(exported(lab, id, 'weights', { seed: 9 })).rejects.toThrow('no finished run');

  await lab.call('experiments.update', { id, name: 'renamed' });
  const file = path.join(lab.folder, save(lab, 'again.json', await exported(lab, id, 'sweep')));
  expect(await readSweepFile(file)).toEqual({ ...sweep, name: 'renamed' });
});

describe('names stay text', () => {
  it('in a spreadsheet', async () => {
    const { lab, ids } = await awkwardLab();
    expect(await exported(lab, ids, 'csv')).toContain(",1,'=1+1,");
    expect(await exported(lab, ids, 'ranking-csv')).toContain('"θ = n (SAGA), λ = 0.5/L, =1+1"');
    expect(csvCells(['@x', ' -y', -1, -0, 'a"b', 'a;=b', null])).toBe(`'@x,' -y,-1,-0,"a""b","a;=b",`);
  });

  it('in a report, which needs no other file', async () => {
    const { lab, ids } = await awkwardLab();
    await lab.call('experiments.update', { id: ids[0], notes: '<img src=x>', tags: ['<b>'] });
    const html = await exported(lab, ids, 'html');
    expect(html).toContain('&lt;script&gt;alert(1)');
    expect(html).toMatch(/<svg.*Ranking.*&lt;img src=x&gt;/s);
    expect(html).not.toMatch(/<(script|img|b|link)\b|href="[^#]/);
  });

  it.skipIf(!has('rsvg-convert'))('in SVG, which is well formed', async () => {
    const { lab, ids } = await awkwardLab();
    const svg = await exported(lab, ids, 'svg', { width: 'page' });
    expect(svg).toMatch(/width="504pt".*‖∇F\(x\)‖.*&lt;script&gt;/s);
    expect(output('rsvg-convert', ['--format=svg', save(lab, 'figure.svg', svg)], lab.folder)).toContain(
      '<path',
    );
  });

  it.skipIf(!has('pdftotext'))('in PDF, which carries its font', async () => {
    const { lab, ids } = await awkwardLab();
    const file = save(lab, 'figure.pdf', await exported(lab, ids, 'pdf'));
    const text = output('pdftotext', [file, '-'], lab.folder);
    for (const part of ['θ = n (SAGA)', '‖∇F(x)‖', '10⁻²', ...AWKWARD_NAMES.slice(0, 3)])
      expect(text).toContain(part);
    expect(output('pdffonts', [file], lab.folder).trim().split('\n').slice(2)).toEqual([
      expect.stringMatching(/DejaVu.* yes yes yes/),
    ]);
    expect(output('pdfinfo', [file], lab.folder)).toMatch(/Page size: +246 x/);
  });

  it('in file names', () => {
    expect(['../a/b', '=1+1', 'θ sweep', 'NUL', '???'].map(fileStem)).toEqual([
      'a-b',
      '1-1',
      'θ-sweep',
      'svag-NUL',
      'svag',
    ]);
  });
});

it('draws a map experiment as its map', async () => {
  const lab = testLab({ workers: 1 });
  const { id } = await lab.run(mapSweep({ kind: 'rotation', n: 10 }, 10, 6));
  expect(await exported(lab, id, 'svg')).toContain('measured boundary');
  expect(await exported(lab, id, 'html')).toContain('measured boundary');
  expect(await exported(lab, id, 'svg', { view: 'traces' })).toContain('>epochs<');
  expect(await exported(lab, id, 'pgfplots')).toContain('measured boundary');
});

it('draws PNG at the resolution asked for, and says which characters its font lacks', async () => {
  const lab = testLab({ workers: 1 });
  const { id } = await lab.run(smallSweep(lab.folder));
  const request = {
    comparison: { experiments: [id], edits: { title: '中 $x_1$' } },
    format: 'png',
    dpi: 144,
  };
  const { name, content, warnings } = await lab.call('comparisons.export', request);
  const png = Buffer.from(content, 'base64');
  expect(name).toBe('中-x₁.png');
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 2 * 246]);
  expect([png.toString('latin1', 37, 41), png.readUInt32BE(41)]).toEqual(['pHYs', Math.round(144 / 0.0254)]);
  // A blank picture of this size takes about 2 kB.
  expect(png.length).toBeGreaterThan(10_000);
  expect(warnings).toEqual([expect.stringContaining('(中)')]);

  const comparison = { edits: { height: 400, width: 'page' } };
  await expect(exported(lab, id, 'png', { comparison, dpi: 2400 })).rejects.toThrow(
    'Choose a lower resolution',
  );
});

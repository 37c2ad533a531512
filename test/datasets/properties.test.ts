import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { Batch } from '../../src-main/datasets/batch.ts';
import { Lines } from '../../src-main/datasets/lines.ts';
import { Notices } from '../../src-main/datasets/notices.ts';
import { Random } from '../../src-main/solver/random.ts';
import { scratchFolder } from '../support/scratch.ts';
import { denseRows, fileWith, utf16be } from './reading.ts';

/** The texts that the scanner reads otherwise than Number, and how many it leaves to the careful path. */
function scanAll(texts) {
  const lines = new Lines(new Notices()).enter(Buffer.from(`${texts.join('\n')}\n`));
  const batch = new Batch(lines);
  let left = 0;
  batch.begin();
  for (batch.scanRows(1, 1); lines.hasMore; batch.scanRows(1, 1), left++)
    batch.addRow(Number(lines.take()), []);
  expect(batch.rows).toBe(texts.length);
  return { wrong: texts.filter((text, row) => !Object.is(batch.labels[row], Number(text))), left };
}

test('the fast path rounds as Number does', () => {
  const random = new Random(1);
  const digits = (count) => Array.from({ length: count }, () => random.below(10)).join('');
  const texts = [];
  for (let turn = 0; turn < 100_000; turn++) {
    const value = (random.uniform() - 0.5) * 10 ** (random.below(200) - 190);
    const exponent = turn % 3 ? '' : `e${random.below(80) - 79}`;
    const free = `${digits(random.below(12))}.${digits(1 + random.below(24))}${exponent}`;
    const moderate = (random.uniform() - 0.5) * 10 ** (random.below(20) - 10);
    texts.push(
      String(value),
      value.toExponential(18),
      String(moderate),
      moderate.toExponential(turn % 19),
      free,
    );
  }
  expect(scanAll(texts)).toEqual({ wrong: [], left: 0 });
});

test('and does so at and beside the middle of two doubles', () => {
  const random = new Random(2);
  const texts = [
    '4.9e-324',
    '2.4703282292062327e-324',
    '1e-400',
    '0e999',
    '-0',
    '1e23',
    `0.${'0'.repeat(400)}1e401`,
  ];
  for (let turn = 0; turn < 20_000; turn++) {
    // An odd number of 54 bits, over a power of two, lies exactly between two doubles.
    const odd = 2n ** 53n + 2n * BigInt(Math.floor(random.uniform() * 2 ** 52)) + 1n;
    const places = random.below(16);
    for (const offset of [-1n, 0n, 1n]) texts.push(`${odd * 5n ** BigInt(places) + offset}e-${places}`);
  }
  const { wrong, left } = scanAll(texts);
  expect(wrong).toEqual([]);
  expect(left).toBeLessThan(0.4 * texts.length);
});

const number = fc
  .oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }))
  .map((value) => value + 0);
const gridOf = (label) =>
  fc
    .integer({ min: 1, max: 6 })
    .chain((width) =>
      fc.array(fc.tuple(label, ...new Array(width).fill(number)), { minLength: 1, maxLength: 8 }),
    );
const spelling = fc.constantFrom(
  String,
  (value) => value.toExponential(18),
  (value) => value.toPrecision(17).toUpperCase(),
);
const saving = fc.record({
  end: fc.constantFrom('\n', '\r\n', '\r'),
  isEnded: fc.boolean(),
  encode: fc.constantFrom(
    String,
    (text) => `\ufeff${text}`,
    (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
    (text) => utf16be(`\ufeff${text}`),
  ),
});

function saved(lines, { end, isEnded, encode }, folder) {
  return fileWith(encode(lines.join(end) + (isEnded ? end : '')), 'data', folder);
}

test('any matrix comes back from LibSVM text, however it is written', async () => {
  const folder = scratchFolder();
  const style = fc.record({
    spell: spelling,
    blank: fc.constantFrom(' ', '\t', '   ', '\u00a0'),
    colon: fc.constantFrom(':', ': '),
    indexBase: fc.constantFrom(0, 1),
    isReversed: fc.boolean(),
    tail: fc.constantFrom('', ' ', ' # 9:9'),
  });
  const property = fc.asyncProperty(gridOf(number), style, saving, async (rows, how, save) => {
    const lines = rows.map(([label, ...values], row) => {
      const entries = values.flatMap((value, at) =>
        value === 0 && row > 0 ? [] : [`${at + how.indexBase}${how.colon}${how.spell(value)}`],
      );
      return [how.spell(label), ...(how.isReversed ? entries.reverse() : entries)].join(how.blank) + how.tail;
    });
    const dataset = await loadDataset(saved(lines, save, folder));
    expect(denseRows(dataset)).toEqual(rows);
    const norms = rows.map(([, ...values]) => values.reduce((sum, value) => sum + value * value, 0));
    expect(dataset.summary).toMatchObject({
      indexBase: how.indexBase,
      maxSquaredRowNorm: Math.max(...norms),
    });
  });
  await fc.assert(property, { seed: 3, numRuns: 400 });
});

test('any table comes back from CSV, however it is written', async () => {
  const folder = scratchFolder();
  const names = fc.constantFrom('cat', 'a, b', 'c; d', 'say "hi"', 'naïve θ', '<b>');
  const style = fc.record({
    spell: spelling,
    separator: fc.constantFrom(',', ';', '\t', '|'),
    decimal: fc.constantFrom('.', ','),
    hasHeader: fc.boolean(),
    quotesAll: fc.boolean(),
  });
  const property = fc.asyncProperty(
    fc.oneof(gridOf(number), gridOf(names)),
    style,
    saving,
    async (rows, how, save) => {
      const header = rows[0].map((_, at) => `column ${at}`);
      const lines = [...(how.hasHeader ? [header] : []), ...rows].map((row) =>
        row
          .map((cell) => (typeof cell === 'number' ? how.spell(cell).replace('.', how.decimal) : cell))
          .map((cell) =>
            how.quotesAll || cell.includes(how.separator) || cell.includes('"')
              ? `"${cell.replaceAll('"', '""')}"`
              : cell,
          )
          .join(how.separator),
      );
      const read = { labelColumn: 1, decimal: how.decimal };
      expect(denseRows(await loadDataset(saved(lines, save, folder), { read }))).toEqual(rows);
    },
  );
  await fc.assert(property, { seed: 4, numRuns: 400 });
});

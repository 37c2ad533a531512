import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadDataset } from '../../src-main/datasets/load.ts';
import { scratchFolder } from '../support/scratch.ts';
import { zipOf } from './archives.ts';
import { denseRows, fileWith } from './reading.ts';

const WORDS = ['cat', 'a, b', 'c; d', 'say "hi"', "it's", 'naïve θ', '{x}', '50% off', 'back\\slash'];
const number = fc
  .oneof(fc.constant(0), fc.integer({ min: -9, max: 9 }), fc.double({ min: -1e9, max: 1e9, noNaN: true }))
  .map((value) => value + 0);
const word = fc.constantFrom(...WORDS);

/** Rows of features, where null is missing, and then a label. The first row is whole. */
const table = fc.array(fc.constantFrom(number, word), { minLength: 1, maxLength: 5 }).chain((kinds) => {
  const row = (wrap) => fc.tuple(...[...kinds, fc.constantFrom('yes', 'no')].map(wrap));
  const rest = fc.array(
    row((cell) => fc.option(cell)),
    { minLength: 2, maxLength: 9 },
  );
  return fc
    .tuple(
      row((cell) => cell),
      rest,
    )
    .map(([first, others]) => [first, ...others]);
});

/** The rules of docs/data.md, on dense rows. */
function encoded(all, missing) {
  const rows = all.filter((row) => (missing === 'drop' ? !row.includes(null) : row.at(-1) !== null));
  const coders = all[0].slice(0, -1).map((first, at) => {
    const present = rows.map((row) => row[at]).filter((cell) => cell !== null);
    if (typeof first === 'number')
      return (cell) => [cell ?? present.reduce((sum, value) => sum + value) / present.length + 0];
    return (cell) => [...new Set(present)].sort().map((value) => Number(value === cell));
  });
  return rows.map((row) => [row.at(-1), ...coders.flatMap((code, at) => code(row[at]))]);
}

const nameOf = (rows, at) => (at === rows[0].length - 1 ? 'label' : `column ${at}`);

function csv(rows, { separator, gap }) {
  const spell = (cell) => (typeof cell === 'string' ? `"${cell.replaceAll('"', '""')}"` : (cell ?? gap));
  return [rows[0].map((_, at) => nameOf(rows, at)), ...rows]
    .map((row) => row.map(spell).join(separator))
    .join('\n');
}

function arff(rows, { isSparse }) {
  const spell = (cell) => (typeof cell === 'string' ? `'${cell.replace(/['\\]/g, '\\$&')}'` : (cell ?? '?'));
  const declared = rows[0].map((cell, at) =>
    typeof cell === 'number' ? null : at === rows[0].length - 1 ? ['yes', 'no'] : WORDS,
  );
  const attributes = declared.map(
    (values, at) => `@attribute ${spell(nameOf(rows, at))} ${values ? `{${values.map(spell)}}` : 'numeric'}`,
  );
  const sparse = (row) =>
    `{${row.flatMap((cell, at) => (cell === (declared[at]?.[0] ?? 0) ? [] : `${at} ${spell(cell)}`))}}`;
  return [
    '@relation r',
    ...attributes,
    '@data',
    ...rows.map((row) => (isSparse ? sparse(row) : row.map(spell).join(', '))),
  ].join('\r\n');
}

test.for([csv, arff])('any mixed table comes back as the rules say, zipped or not: %#', async (write) => {
  const folder = scratchFolder();
  const style = fc.record({
    separator: fc.constantFrom(',', ';', '\t', '|'),
    gap: fc.constantFrom('', '?', 'NA', 'n/a', 'NaN', 'NULL'),
    missing: fc.constantFrom('mean', 'drop'),
    isSparse: fc.boolean(),
    isZipped: fc.boolean(),
  });
  const property = fc.asyncProperty(table, style, async (rows, how) => {
    const text = write(rows, how);
    const file = fileWith(how.isZipped ? zipOf({ README: 'About', 'rows.txt': text }) : text, 'data', folder);
    const dataset = await loadDataset(file, { read: { missing: how.missing, decimal: '.' } });
    expect(denseRows(dataset)).toEqual(encoded(rows, how.missing));
  });
  await fc.assert(property, { seed: 6, numRuns: Number(process.env.SVAG_FUZZ_ROUNDS ?? 250) });
});

// A table is read in steps. A format's reader splits it into cells (cell-writer.ts); the columns are typed
// (column-types.ts, label.ts); the means and categories are found (fit.ts); and the cells are encoded (encode.ts).
import { grouped } from '../../../src-shared/text/numbers.ts';
import { words, joinWords } from '../../../src-shared/text/messages.ts';
import type { Matrix } from '../matrix.ts';
import { Reread, type Numbers } from '../numbers.ts';
import type { Content, Reading } from '../reader.ts';
import { FileFault, option } from '../wording.ts';
import type { Cells } from './cell-writer.ts';
import { respellings } from './cells.ts';
import { summaryOf, widthOf, type TableCoding } from './coding.ts';
import { typeColumns, type Column } from './column-types.ts';
import { titleOf } from './columns.ts';
import { encode } from './encode.ts';
import { faultsOf } from './faults.ts';
import { fitColumns, rowsLacking } from './fit.ts';
import { guessLabel, makeLabel } from './label.ts';
import { noteColumns, noteLookalikes } from './table-notices.ts';
import { FIRST_CODE, indexOfCode } from './texts.ts';

export const PREVIEW_ROWS = 12;

type Source = Pick<Content, 'format'> &
  Pick<TableCoding, 'separator' | 'firstLine' | 'oddQuotes'> & { numbers: Numbers };

export function tableOf(cells: Cells, { format, numbers, ...source }: Source, reading: Reading): Content {
  const { read, like, notices } = reading;
  const { matrix } = cells;
  const columns = checkedColumns(cells, numbers, reading);
  const label = columns.find(({ role }) => role === 'label') as Column;
  const unlabelled = rowsLacking(matrix, [label]);
  const used = columns.filter(({ role }) => role !== 'ignored');
  const dropped = read.missing === 'drop' ? rowsLacking(matrix, used) : unlabelled;
  const droppedRows = dropped.reduce((sum, mark) => sum + mark, 0);
  if (label.missing === matrix.rows) throw new FileFault(`no row has a label in ${titleOf(label)}.`);
  if (droppedRows === matrix.rows)
    throw new FileFault(
      words`every row has a missing value. Leave out the emptiest columns, or change ${option('missing')}.`,
    );

  if (!like) fitColumns(matrix, columns, withHeldOut(dropped, reading.heldOut?.(matrix.rows - droppedRows)));
  for (const column of used) {
    const texts = column.like?.categories && column.texts.of('word', 'truth').map(({ text }) => text);
    const pairs = texts && respellings(texts, column.like?.categories ?? []);
    if (pairs?.length) column.respelled = pairs;
  }
  const labelNames = label.type === 'text' ? classesOf(matrix, label, dropped) : undefined;
  const features = countFeatures(used, reading);
  noteColumns(columns, { unlabelled: label.missing, incomplete: droppedRows - label.missing }, reading);
  if (labelNames) noteLookalikes(labelNames, reading);
  if (used.length === 1)
    throw new FileFault(
      joinWords(
        [
          'no column is left for the features.',
          ...notices.list().flatMap(({ words, advice }) => (advice ? [words, advice] : [words])),
        ],
        ' ',
      ),
    );
  const coded = columns.map((column) => ({
    ...summaryOf(column),
    mean: column.mean,
    categories: column.categories,
    like: column.like?.position,
    respelled: column.respelled,
    isAsked: column.isAsked || undefined,
    hasZeroDashes: column.hasZeroDashes,
    dateOrder: column.dates?.knownOrder,
  }));
  return {
    format,
    indexBase: 1,
    ...encode(matrix, columns, { features, dropped, labelNames: labelNames?.sort() }),
    labelNames,
    // JSON drops the keys that are undefined, so that this equals what the cache gives back.
    table: JSON.parse(JSON.stringify({ ...source, decimal: numbers.mark, columns: coded })) as TableCoding,
  };
}

/** The typed columns, of which one is the label and none is at fault. */
function checkedColumns(cells: Cells, numbers: Numbers, reading: Reading): Column[] {
  const { findings, notices, preview } = reading;
  const columns = typeColumns(cells);
  const given = columns.filter(({ role }) => role === 'label');
  const { candidates, doubt } = given.length ? { candidates: given } : guessLabel(columns, cells.matrix);
  const [label] = candidates.length === 1 ? candidates : [];
  if (label) makeLabel(label, cells.matrix, cells.columns[label.position - 1].type !== undefined);
  const mixed = columns.filter(
    ({ type, numbers }, at) => type === 'text' && numbers > 0 && cells.columns[at].role !== 'ignored',
  );
  if (mixed.length) {
    throw new Reread({
      textPositions: [...(findings.textPositions ?? []), ...mixed.map(({ position }) => position)],
    });
  }
  const fault = faultsOf(columns, candidates, reading);
  if (preview) preview.details = columns.map(summaryOf);
  // The option "decimal" is for the training file, so it cannot settle a test file that differs from it.
  numbers.settle(
    notices,
    reading.like && 'Write it with a fourth decimal, or without the thousands separator.',
  );
  for (const { dates, position } of columns) dates?.settle(position, findings.dateOrders);
  if (fault) throw fault;
  if (label && doubt)
    notices.add({
      code: 'label-guessed',
      args: { column: label.position },
      words: `The label was taken from ${titleOf(label)}, ${doubt}.`,
    });
  return columns;
}

/** `held` has a mark for each row that is not dropped. */
function withHeldOut(dropped: Uint8Array, held?: Uint8Array): Uint8Array {
  let kept = 0;
  return held ? dropped.map((mark) => mark || held[kept++]) : dropped;
}

/** The text labels of the rows that stay, in the order in which they first occur. */
function classesOf(
  { rows, rowStart, indices, values }: Matrix,
  label: Column,
  dropped: Uint8Array,
): string[] {
  const occurs = new Uint8Array(label.texts.all.length);
  for (let row = 0; row < rows; row++) {
    for (let at = rowStart[row]; at < rowStart[row + 1] && !dropped[row]; at++) {
      if (indices[at] === label.position - 1 && values[at] >= FIRST_CODE) occurs[indexOfCode(values[at])] = 1;
    }
  }
  return label.texts.all.filter((_, code) => occurs[code]).map(({ text }) => text);
}

function countFeatures(columns: Column[], { read, limits }: Reading): number {
  const features = columns.reduce((sum, column) => sum + widthOf(column.like ?? column), 0);
  const most = read.features ?? limits.features;
  if (features <= most) return read.features ?? features;
  const rule = read.features ? option('features') : 'the limit';
  const cause = columns.some(({ categories }) => categories) ? ', counting one for each category' : '';
  throw new FileFault(
    words`the table has ${grouped(features)} features${cause}, but ${rule} is ${grouped(most)}.`,
  );
}

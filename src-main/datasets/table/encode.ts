import { indexArrayFor, type Matrix } from '../matrix.ts';
import type { Content } from '../reader.ts';
import { widthOf } from './coding.ts';
import type { Column } from './column-types.ts';
import { meaningsOf } from './fit.ts';
import { FIRST_CODE, indexOfCode } from './texts.ts';

const LABEL = -1;
const LEFT_OUT = -2;

/** What each text of a column becomes: a value, at an offset from the column's first feature. */
interface Lookup {
  offsets: Uint32Array;
  values: Float64Array;
}

function lookupOf(column: Column, labelNames: string[] | undefined): Lookup {
  const { categories, mean = 0 } = column.like ?? column;
  const values = meaningsOf(column).map((meaning) => (Number.isNaN(meaning) ? mean : meaning));
  const offsets = new Uint32Array(values.length);
  const names = column.role === 'label' ? labelNames : categories;
  if (!names) return { offsets, values };
  const ranks = new Map(names.map((name, rank) => [name, rank]));
  const respelled = new Map(column.respelled);
  column.texts.all.forEach(({ text }, code) => {
    const rank = ranks.get(respelled.get(text) ?? text);
    if (column.role === 'label') values[code] = rank ?? 0;
    else if (rank === undefined) values[code] = 0;
    else offsets[code] = rank;
  });
  return { offsets, values };
}

/** Each column's first feature, by the order of the columns that it was coded with. */
function firstFeatures(columns: Column[]): Int32Array {
  const first = Int32Array.from(columns, ({ role }) => (role === 'label' ? LABEL : LEFT_OUT));
  const features = columns.filter(({ role }) => role === 'feature');
  let next = 0;
  for (const column of features.sort((a, b) => (a.like ?? a).position - (b.like ?? b).position)) {
    first[column.position - 1] = next;
    next += widthOf(column.like ?? column);
  }
  return first;
}

/** Turns the cells into the features and the labels, in the cells' own memory: no cell gives more than one entry. */
export function encode(
  cells: Matrix,
  columns: Column[],
  { features, dropped, labelNames }: { features: number; dropped: Uint8Array; labelNames?: string[] },
): Pick<Content, 'matrix' | 'labels' | 'maxSquaredRowNorm'> {
  const { rowStart, indices: positions, values } = cells;
  const Indices = indexArrayFor(features);
  const indices = positions instanceof Indices ? positions : new Indices(positions.length);
  const labels = new Float64Array(cells.rows);
  const first = firstFeatures(columns);
  const isInOrder = first
    .filter((index) => index >= 0)
    .every((index, at, all) => at === 0 || index >= all[at - 1]);
  const lookups = columns.map((column) => lookupOf(column, labelNames));
  let [rows, entries, maxSquaredRowNorm] = [0, 0, 0];
  for (let row = 0, at = 0; row < cells.rows; row++) {
    const end = rowStart[row + 1];
    let squaredNorm = 0;
    for (at = dropped[row] ? end : at; at < end; at++) {
      let index = first[positions[at]];
      let value = values[at];
      if (value >= FIRST_CODE) {
        const lookup = lookups[positions[at]];
        index += lookup.offsets[indexOfCode(value)];
        value = lookup.values[indexOfCode(value)];
      }
      if (index === LABEL) labels[rows] = value;
      if (index < 0 || value === 0) continue;
      indices[entries] = index;
      values[entries++] = value;
      squaredNorm += value * value;
    }
    if (dropped[row]) continue;
    if (!isInOrder)
      sortRow(indices.subarray(rowStart[rows], entries), values.subarray(rowStart[rows], entries));
    maxSquaredRowNorm = Math.max(maxSquaredRowNorm, squaredNorm);
    rowStart[++rows] = entries;
  }
  const matrix = {
    rows,
    features,
    rowStart: rowStart.subarray(0, rows + 1),
    indices: indices.subarray(0, entries),
    values: values.subarray(0, entries),
  };
  return { matrix, labels: labels.subarray(0, rows), maxSquaredRowNorm };
}

function sortRow(indices: Matrix['indices'], values: Float64Array): void {
  const order = Array.from(indices.keys()).sort((a, b) => indices[a] - indices[b]);
  values.set(order.map((at) => values[at]));
  indices.sort();
}

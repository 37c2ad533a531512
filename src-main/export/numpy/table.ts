import path from 'node:path';
import { InputError } from '../../../src-shared/text/errors.ts';
import type { LinearProblem, ProblemFacts } from '../../../src-shared/problems/problem.ts';
import { chooseLayout } from '../../datasets/format.ts';
import { DATASET_LIMITS } from '../../datasets/limits.ts';
import { withFile } from '../../datasets/source-file.ts';
import { columnsOf, guessLabel } from '../../datasets/table/columns.ts';
import type { Layout } from '../../datasets/table/layout.ts';
import { textBlocks } from '../../datasets/text-blocks.ts';
import { lines, literal } from './python.ts';

const PLAIN_NUMBER = /^[+-]?(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i;

/** Null for a LibSVM file. */
export function layoutOf({ dataset, read }: LinearProblem): Promise<Layout | null> {
  return withFile(dataset, async (source) => {
    for await (const head of textBlocks(source, read.encoding, DATASET_LIMITS))
      return chooseLayout(head, read);
    return null;
  });
}

/** Runs of neighbours as ranges, since a table may have thousands of columns. */
function positionList(positions: number[]): string {
  const starts = positions.filter((position, index) => positions[index - 1] !== position - 1);
  const ends = positions.filter((position, index) => positions[index + 1] !== position + 1);
  return `[${starts.map((start, index) => `*range(${start}, ${ends[index] + 1})`).join(', ')}]`;
}

/** Reads `text` as the lab did, into the same names as for a LibSVM file. */
export function tableCode(layout: Layout, { dataset, read }: LinearProblem, facts: ProblemFacts): string {
  const columns = columnsOf(layout, read);
  const label = columns.find(({ role }) => role === 'label') ?? guessLabel(columns)?.column;
  const features = columns.filter((column) => column.role === 'feature' && column !== label);
  const odd = features.flatMap(({ sample }) => sample).find((cell) => !PLAIN_NUMBER.test(cell));
  if (!label || odd !== undefined) {
    throw new InputError(
      `The NumPy script reads tables of plain numbers, and ${path.basename(dataset)} has a cell ${JSON.stringify(odd)}. ` +
        'Save it without number formats, and run the sweep on that file.',
    );
  }
  const body = `text.splitlines()[${layout.sample[0].line - 1}:]`;
  const cell = `record[${label.position}]`;
  const hasTextLabels = typeof facts.positiveLabels?.[0] === 'string';
  return lines(
    layout.separator === ' '
      ? `records = map(str.split, ${body})`
      : `records = csv.reader(${body}, delimiter=${literal(layout.separator)}, skipinitialspace=True)`,
    'records = [record for record in records if any(record) and not record[0].startswith("#")][:n]',
    'number = lambda cell: float(cell.replace(",", "."))',
    `labels = [${hasTextLabels ? `${cell}.strip()` : `number(${cell})`} for record in records]`,
    `A = np.array([[number(record[j]) for j in ${positionList(features.map(({ position }) => position))}] for record in records])`,
    'rows, columns = np.nonzero(A)',
    'values = A[rows, columns]',
  );
}

import type { CommonOptions } from './options.ts';
import { clearProgress } from './progress-bar.ts';

/** Names and labels come from files that may be a stranger's, and must not steer the terminal. */
const printable = (text: string): string => text.replace(/(?![\n\t])\p{Cc}/gu, '\uFFFD');

/** A command's result, on stdout: one JSON value with `--json`, and otherwise text. */
export function printResult({ json }: CommonOptions, value: unknown, asText: () => string): void {
  clearProgress();
  process.stdout.write(`${json ? JSON.stringify(value, null, 2) : printable(asText())}\n`);
}

/** Anything that is not the result goes to stderr. */
export function printNotice(message: string): void {
  clearProgress();
  process.stderr.write(`${printable(message)}\n`);
}

/** Rows of cells in aligned columns. */
export function formatTable(rows: string[][]): string {
  const cells = rows.map((row) => row.map((cell) => cell.replace(/\s+/g, ' ')));
  const widths = cells[0].map((_, column) =>
    cells.reduce((most, row) => Math.max(most, row[column].length), 0),
  );
  return cells
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

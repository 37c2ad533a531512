import { Command } from 'commander';
import { spell, type Message } from '../../../src-shared/text/messages.ts';
import type { CommonOptions } from './options.ts';
import { clearProgress } from './progress-bar.ts';
import { addSweepFlags } from './sweep-flags.ts';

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

/** A message that names settings by their flags. One without a flag keeps its key in the sweep file. */
export function inCliWords(message: Message): string {
  const flagOf = (key: string): string | undefined =>
    addSweepFlags(new Command()).options.find((flag) => flag.attributeName() === key)?.long;
  return spell(message, { host: 'cli', nameOf: flagOf });
}

export const printNote = (message: Message): void => printNotice(`Note: ${inCliWords(message)}`);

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

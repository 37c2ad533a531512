import { Option, type Command } from 'commander';
import type { ReadOptions } from '../../../src-shared/problems/dataset.ts';
import { positiveInteger } from './options.ts';

const SEPARATOR_NAMES: Record<string, string> = { tab: '\t', '\\t': '\t', space: ' ' };

const column = (text: string): string | number => (/^\d+$/.test(text) ? Number(text) : text);
const columns = (text: string): (string | number)[] => text.split(',').map(column);

/** Gives a command a flag for each read option. */
export function addReadFlags(command: Command): Command {
  const flags = [
    new Option('--format <format>', 'the format of the data file (default: detected)').choices([
      'libsvm',
      'csv',
      'arff',
    ]),
    new Option(
      '--label-column <column>',
      'tables: the column with the label, by name or by position counted from 1',
    ).argParser(column),
    new Option('--ignore-columns <columns>', 'tables: columns to leave out, separated by commas').argParser(
      columns,
    ),
    new Option('--text-columns <columns>', 'tables: columns to use as categories').argParser(columns),
    new Option(
      '--number-columns <columns>',
      'tables: columns to use as numbers; dates become days',
    ).argParser(columns),
    new Option(
      '--missing <rule>',
      'tables: fill a missing number with the column mean, drop the row, or refuse the file',
    ).choices(['mean', 'drop', 'refuse']),
    new Option('--separator <separator>', 'tables: the column separator: "," ";" "|" tab or space'),
    new Option('--header', 'tables: the first row names the columns'),
    new Option('--no-header', 'tables: the first row is data'),
    new Option('--index-base <base>', 'LibSVM: the index of the first feature').choices(['0', '1']),
    new Option('--features <n>', 'the number of features, if the last ones never appear').argParser(
      positiveInteger,
    ),
    new Option('--decimal <mark>', 'the decimal mark').choices(['.', ',']),
    new Option('--encoding <name>', 'the text encoding, such as utf-8, utf-16le or windows-1252'),
  ];
  for (const flag of flags) command.addOption(flag.helpGroup('Reading the data:'));
  return command;
}

/** The read options among a command's options: only those whose flags were given. */
export async function readOptionsOf(options: object): Promise<ReadOptions> {
  const [{ readOptionsSchema }, { validate }] = await Promise.all([
    import('../../../src-shared/problems/dataset.ts'),
    import('../../../src-shared/text/validation.ts'),
  ]);
  const { indexBase, separator } = options as { indexBase?: string; separator?: string };
  return validate(readOptionsSchema, {
    ...Object.fromEntries(Object.entries(options).filter(([key]) => key in readOptionsSchema.shape)),
    ...(indexBase && { indexBase: Number(indexBase) }),
    ...(separator && { separator: SEPARATOR_NAMES[separator] ?? separator }),
  });
}

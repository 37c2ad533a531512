import path from 'node:path';
import { InvalidArgumentError, Option, type Command } from 'commander';
import type { Code } from '../../../src-shared/text/code.ts';
import { listOption, nonEmpty, positiveInteger, positiveNumber, seedsOption } from './options.ts';
import { addReadFlags } from './read-flags.ts';

type Listed = (string | number)[];

export interface ProblemFlags {
  loss?: string[];
  lossSettings?: Code['settings'];
  penalty?: string;
  penaltySettings?: Code['settings'];
  l2?: Listed;
  l1?: number;
  positiveLabels?: Listed;
  test?: string;
  holdOut?: number;
  standardizeFeatures?: boolean;
  standardizeNumbers?: boolean;
  centerTargets?: boolean;
  scaleFeatures?: boolean;
  normalizeRows?: boolean;
  intercept?: boolean;
}

export interface SweepFlags extends ProblemFlags {
  name?: string;
  methods?: Listed;
  theta?: Listed;
  step?: Listed;
  seeds?: number | number[];
  epochs?: number;
  passes?: number | string;
  tolerance?: number | string;
}

function share(text: string): number {
  if (!(positiveNumber(text) < 1)) throw new InvalidArgumentError('Write a fraction below 1, such as 0.2.');
  return Number(text);
}

/** A number, true, false or anything else in JSON; other text stays text. */
function settingValue(text: string): Code['settings'][string] {
  if (/^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

/** Its pairs are divided by commas, and it may be repeated. */
function settingsOption(flags: string, description: string): Option {
  return new Option(flags, description).argParser((text, earlier: Code['settings'] = {}) => {
    const pairs = text.split(',').map((pair) => {
      const [, name, value] = /^\s*([^=\s]+)\s*=\s*(\S.*?)\s*$/.exec(pair) ?? [];
      if (!name) throw new InvalidArgumentError('Write one value for each name, such as delta=1,scale=0.5.');
      return [name, settingValue(value)];
    });
    return { ...earlier, ...Object.fromEntries(pairs) };
  });
}

export function toleranceOption(description: string): Option {
  return new Option('--tolerance <t>', description).argParser((text) =>
    /auto|start/.test(text) ? text : positiveNumber(text),
  );
}

/** The flags that make a sweep of data files, or override a sweep file. A command may word `--tolerance` itself. */
export function addSweepFlags(command: Command): Command {
  const groups = {
    'The problem (several data files, losses or γ make a study):': [
      listOption('--loss <losses>', 'logistic, squared-hinge, least-squares, or loss files', String),
      settingsOption('--loss-settings <pairs>', "a loss file's settings, such as delta=1"),
      new Option('--penalty <file>', 'a JavaScript file that defines a penalty').argParser((text) =>
        path.resolve(nonEmpty(text)),
      ),
      settingsOption('--penalty-settings <pairs>', "the penalty file's settings, such as alpha=0.1"),
      listOption('--l2 <values>', 'the weight γ of the L2 regularisation, such as 0, 1e-4 or 1/n'),
      new Option('--l1 <weight>', 'the weight of an L1 regularisation term').argParser(positiveNumber),
      listOption('--positive-labels <labels>', 'the labels that count as +1', String),
      new Option('--test <file>', 'a data file to use as the test set').argParser((text) =>
        path.resolve(nonEmpty(text)),
      ),
      new Option('--hold-out <share>', 'use this fraction of the rows as a test set, such as 0.2')
        .argParser(share)
        .conflicts('test'),
      new Option('--standardize-features', 'give each feature mean 0 and variance 1'),
      new Option(
        '--standardize-numbers',
        "standardise a table's numeric columns only; one-hot columns stay 0 and 1",
      ).conflicts('standardizeFeatures'),
      new Option('--no-standardize-features', 'do not standardise any feature'),
      new Option('--scale-features', 'divide each feature by its largest absolute value'),
      new Option('--normalize-rows', 'divide each row by its norm'),
      new Option('--intercept', 'add a column of ones'),
      new Option('--no-intercept', 'do not add a column of ones'),
      new Option('--center-targets', "subtract the mean from a regression's targets"),
    ],
    'The sweep (separate the values of a list with commas):': [
      listOption('--methods <methods>', 'names, such as saga,svrg, or method files', String),
      listOption('--theta <values>', 'the values of θ for SVAG, such as sag,0.1n,saga'),
      listOption('--step <steps>', 'the step sizes λ, such as 0.5/L,1/L, or "tuned" to search for the best'),
      seedsOption('the number of seeds, or a list of seeds such as 7,8,9'),
      new Option('--epochs <n>', 'the length of each run; one epoch is n iterations').argParser(
        positiveInteger,
      ),
      new Option(
        '--passes <n>',
        'the length of each run in passes over the data, which is the same work for every method; or "auto"',
      )
        .argParser((text) => (text === 'auto' ? text : positiveInteger(text)))
        .conflicts('epochs'),
      toleranceOption(
        'the gradient norm ‖∇F‖ to reach: a number, a fraction of its first value such as 1e-6*start, or "auto"',
      ),
      new Option('--name <name>', "the experiment's name").argParser(nonEmpty),
    ],
  };
  for (const [title, flags] of Object.entries(groups)) {
    const own = flags.filter((flag) => !command.options.some(({ long }) => long === flag.long));
    for (const flag of own) command.addOption(flag.helpGroup(title));
  }
  return addReadFlags(command);
}

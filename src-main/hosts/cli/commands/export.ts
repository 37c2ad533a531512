import { InvalidArgumentError, Option, type Command } from 'commander';
import {
  comparisonSchema,
  metricNamed,
  METRICS,
  VIEWS,
  X_UNITS,
} from '../../../../src-shared/figures/comparison.ts';
import { FIGURE_WIDTHS, FONTS, LEGEND_PLACES } from '../../../../src-shared/figures/edits.ts';
import { EXPORT_FORMATS } from '../../../../src-shared/figures/exports.ts';
import { PNG_DPI } from '../../../../src-shared/figures/png.ts';
import { DOLLARS } from '../../../../src-shared/text/typed-text.ts';
import type { ExportOptions } from './export-action.ts';
import type { Assignment } from './export-series.ts';
import { dbOption, experimentId, nonEmpty, positiveNumber } from '../options.ts';

function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

function seed(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError('Write a whole number from 0 up.');
  return Number(text);
}

function dpi(text: string): number {
  const { min, max } = PNG_DPI;
  if (!/^\d+$/.test(text) || Number(text) < min || Number(text) > max)
    throw new InvalidArgumentError(`Write a whole number from ${min} to ${max}.`);
  return Number(text);
}

/** Labels such as "θ = n" and "$a=b$" have equals signs of their own, so the text is split at the last one outside `$…$`. */
function assignments(text: string, earlier: Assignment[] = []): Assignment[] {
  const at = text.replace(DOLLARS, (formula) => ' '.repeat(formula.length)).lastIndexOf('=');
  const [label, value] = [text.slice(0, at).trim(), text.slice(at + 1).trim()];
  if (at < 0 || !label || !value)
    throw new InvalidArgumentError('Write a label, an equals sign and its new value.');
  return [...earlier, [label, value]];
}

function range(text: string): number[] {
  const ends = text.split(',').map((end) => (end.trim() ? Number(end) : NaN));
  if (ends.length !== 2 || !ends.every(Number.isFinite) || ends[0] >= ends[1])
    throw new InvalidArgumentError('Write two numbers, the smaller first, such as 0,40.');
  return ends;
}

function settingNames(text: string): string[] {
  const names = text.split(',').map((name) => name.trim());
  if (names.length > 2 || names.includes(''))
    throw new InvalidArgumentError('Write one setting or two, such as batch or tau,p.');
  return names;
}

export function register(program: Command): void {
  const { centre, band, facet, xScale } = comparisonSchema.shape;
  program
    .command('export')
    .description('write the traces, figure, report or ranking of experiments, or a script for one run')
    .argument('<id...>', 'several experiments are overlaid', (text, ids: number[] = []) => [
      ...ids,
      experimentId(text),
    ])
    .addOption(
      choice(
        '--format <format>',
        'what to write; by default from the extension of --out, or else csv',
        Object.keys(EXPORT_FORMATS),
      ),
    )
    .option('--out <file>', 'where to write (default: stdout)', nonEmpty)
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .addOption(dbOption())
    .optionsGroup('Figures and rankings:')
    .addOption(choice('--width <width>', 'the width of the figure', Object.keys(FIGURE_WIDTHS)))
    .option('--dpi <dpi>', `the resolution of a PNG (default: ${PNG_DPI.usual})`, dpi)
    .addOption(
      choice(
        '--view <view>',
        'the kind of figure; by default the traces, or the map of a stability experiment',
        [...VIEWS, 'map'],
      ),
    )
    .option(
      '--by <settings>',
      'plot the cost against a setting of a grid, theta or step; or a landscape against two',
      settingNames,
    )
    .option('--best-steps', 'show each method and θ only at its best step')
    .option('--as-shown', "start from the experiment's chart as it was left in the app")
    .option(
      '--y <metric>',
      `the y axis: ${METRICS.join(', ')}, or a name that a method file records`,
      (name) => metricNamed(nonEmpty(name)),
    )
    .addOption(choice('--x <unit>', 'the unit of the x axis', X_UNITS))
    .addOption(choice('--y-scale <scale>', 'the scale of the y axis', xScale.unwrap().options))
    .addOption(choice('--x-scale <scale>', 'the scale of the x axis', xScale.unwrap().options))
    .addOption(choice('--centre <centre>', 'how the seeds are averaged', centre.unwrap().options))
    .addOption(choice('--band <band>', 'how the spread of the seeds is shown', band.unwrap().options))
    .addOption(
      choice('--facet <setting>', 'draw a panel for each value of this setting', facet.unwrap().options),
    )
    .option('--baseline <theta>', 'show ratios to this θ, such as saga')
    .option('--guarantee', "overlay the theorems' guarantee")
    .option('--tolerance <t>', 'the accuracy at which the methods are ranked', positiveNumber)
    .optionsGroup('Finishing a figure:')
    .option('--title <text>', 'a title above the figure; in any title or label, $…$ is mathematics', nonEmpty)
    .option('--label <old=new>', 'a new name for the series labelled OLD; may be repeated', assignments)
    .option('--color <label=#rrggbb>', 'a colour for a series; may be repeated', assignments)
    .option(
      '--order <label>',
      'put this series first; repeat it for the next ones',
      (label, earlier: string[] = []) => [...earlier, label],
    )
    .option('--x-label <text>', 'the label of the x axis', nonEmpty)
    .option('--y-label <text>', 'the label of the y axis', nonEmpty)
    .option('--x-range <from,to>', 'the range of the x axis', range)
    .option('--y-range <from,to>', 'the range of the y axis', range)
    .addOption(
      choice(
        '--legend <place>',
        'where the legend goes; the corners are inside the first panel',
        LEGEND_PLACES,
      ),
    )
    .option('--height <mm>', 'the height of the whole figure', positiveNumber)
    .option('--columns <count>', 'the number of panels in a row', positiveNumber)
    .addOption(
      choice('--font <font>', "the font; by default sans, but pgfplots uses the document's font", FONTS),
    )
    .option('--no-tolerance-line', "leave out the line at the ranking's tolerance")
    .optionsGroup('Choosing a run, for numpy, weights, best-weights and liblinear:')
    .option('--method <name>', "the run's method, by its name, its file's name or its label")
    .option('--theta <theta>', "the run's θ, such as 0.1n")
    .option('--step <step>', "the run's step, such as 0.5/L")
    .option('--seed <seed>', "the run's seed", seed)
    .action(async (ids: number[], options: ExportOptions) => {
      const { exportAction } = await import('./export-action.ts');
      await exportAction(ids, options);
    });
}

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

/** A label has an equals sign of its own, so the last one divides. */
function assignments(text: string, earlier: Assignment[] = []): Assignment[] {
  const [, label, value] = /^(.*)=(.*)$/s.exec(text)?.map((part) => part.trim()) ?? [];
  if (!label || !value) throw new InvalidArgumentError('Write a label, an equals sign and its new value.');
  return [...earlier, [label, value]];
}

function range(text: string): number[] {
  const ends = text.split(',').map((end) => (end.trim() ? Number(end) : NaN));
  if (ends.length !== 2 || !ends.every(Number.isFinite) || ends[0] >= ends[1])
    throw new InvalidArgumentError('Write two rising numbers, such as 0,40.');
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
      choice('--format <format>', 'by default as --out ends, or else csv', Object.keys(EXPORT_FORMATS)),
    )
    .option('--out <file>', 'where to write (default: stdout)', nonEmpty)
    .addOption(new Option('--json', 'the same as --format json').conflicts('format'))
    .addOption(dbOption())
    .optionsGroup('Figures and rankings:')
    .addOption(choice('--width <width>', 'of the figure', Object.keys(FIGURE_WIDTHS)))
    .addOption(choice('--view <view>', 'by default as the sweep file says', [...VIEWS, 'map']))
    .option(
      '--by <settings>',
      'plot the cost against a setting of a grid, theta or step; or a landscape against two',
      settingNames,
    )
    .option('--best-steps', 'of each method and θ, only the series with the best step')
    .option('--as-shown', "start from the experiment's chart as it was left in the app")
    .option(
      '--y <metric>',
      `the y axis: ${METRICS.join(', ')}, or a name that a method file records`,
      (name) => metricNamed(nonEmpty(name)),
    )
    .addOption(choice('--x <unit>', 'the x axis', X_UNITS))
    .addOption(choice('--y-scale <scale>', 'of the y axis', xScale.unwrap().options))
    .addOption(choice('--x-scale <scale>', 'of the x axis', xScale.unwrap().options))
    .addOption(choice('--centre <centre>', 'the line over seeds', centre.unwrap().options))
    .addOption(choice('--band <band>', 'the spread over seeds', band.unwrap().options))
    .addOption(choice('--facet <setting>', 'one panel for each', facet.unwrap().options))
    .option('--baseline <theta>', 'show ratios to this θ, such as saga')
    .option('--guarantee', "overlay the theorems' guarantee")
    .option('--tolerance <t>', 'for the ranking', positiveNumber)
    .optionsGroup('Finishing a figure:')
    .option('--title <text>', 'a title above the figure', nonEmpty)
    .option('--label <old=new>', 'a new name for the series labelled OLD; may be repeated', assignments)
    .option('--color <label=#rrggbb>', 'a colour for a series; may be repeated', assignments)
    .option(
      '--order <label>',
      'repeat it, for the series that come first',
      (label, earlier: string[] = []) => [...earlier, label],
    )
    .option('--x-label <text>', 'of the x axis', nonEmpty)
    .option('--y-label <text>', 'of the y axis', nonEmpty)
    .option('--x-range <from,to>', 'of the x axis', range)
    .option('--y-range <from,to>', 'of the y axis', range)
    .addOption(choice('--legend <place>', 'a corner is inside the first panel', LEGEND_PLACES))
    .option('--height <mm>', 'of the whole figure', positiveNumber)
    .option('--columns <count>', 'of the panels', positiveNumber)
    .addOption(choice('--font <font>', "by default sans, and in pgfplots the document's", FONTS))
    .option('--no-tolerance-line', "leave out the line at the ranking's tolerance")
    .optionsGroup('One run, for numpy, the weights and liblinear:')
    .option('--method <name>', "its method, its method file's name, or its label")
    .option('--theta <theta>', 'its θ, such as 0.1n')
    .option('--step <step>', 'its step, such as 0.5/L')
    .option('--seed <seed>', 'its seed', seed)
    .action(async (ids: number[], options: ExportOptions) => {
      const { exportAction } = await import('./export-action.ts');
      await exportAction(ids, options);
    });
}

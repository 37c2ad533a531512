import { InvalidArgumentError, Option, type Command } from 'commander';
import { comparisonSchema, METRICS, X_UNITS } from '../../../../src-shared/figures/comparison.ts';
import { EXPORT_FORMATS, FIGURE_WIDTHS } from '../../../../src-shared/figures/exports.ts';
import { METHOD_TITLES } from '../../../../src-shared/methods/methods.ts';
import type { ExportOptions } from './export-action.ts';
import { dbOption, experimentId, nonEmpty, positiveNumber } from '../options.ts';

function choice(flags: string, description: string, values: readonly string[]): Option {
  return new Option(flags, description).choices(values);
}

function seed(text: string): number {
  if (!/^\d{1,10}$/.test(text)) throw new InvalidArgumentError('Write a whole number from 0 up.');
  return Number(text);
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
    .addOption(choice('--view <view>', 'by default as the sweep file says', ['traces', 'map']))
    .addOption(choice('--y <metric>', 'the y axis', METRICS))
    .addOption(choice('--x <unit>', 'the x axis', X_UNITS))
    .addOption(choice('--y-scale <scale>', 'of the y axis', xScale.unwrap().options))
    .addOption(choice('--x-scale <scale>', 'of the x axis', xScale.unwrap().options))
    .addOption(choice('--centre <centre>', 'the line over seeds', centre.unwrap().options))
    .addOption(choice('--band <band>', 'the spread over seeds', band.unwrap().options))
    .addOption(choice('--facet <setting>', 'one panel for each', facet.unwrap().options))
    .option('--baseline <theta>', 'show ratios to this θ, such as saga')
    .option('--guarantee', "overlay the theorems' guarantee")
    .option('--tolerance <t>', 'for the ranking', positiveNumber)
    .optionsGroup('One run, for numpy and weights:')
    .addOption(choice('--method <name>', 'its method', Object.keys(METHOD_TITLES)))
    .option('--theta <theta>', 'its θ, such as 0.1n')
    .option('--step <step>', 'its step, such as 0.5/L')
    .option('--seed <seed>', 'its seed', seed)
    .action(async (ids: number[], options: ExportOptions) => {
      const { exportAction } = await import('./export-action.ts');
      await exportAction(ids, options);
    });
}

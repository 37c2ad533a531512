import { mkdir, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { Command } from 'commander';
import { PAPER_EPOCHS, PAPER_SEEDS, type PaperFile } from '../../../../src-shared/api/theory.ts';
import { InputError, messageOf } from '../../../../src-shared/text/errors.ts';
import type { Lab } from '../../../api/lab.ts';
import type { Panel } from '../../../paper/panels.ts';
import {
  dbOption,
  jsonOption,
  nonEmpty,
  positiveInteger,
  workersOption,
  type CommonOptions,
} from '../options.ts';
import { printNotice, printResult } from '../output.ts';
import { requireDone, withLab } from '../with-lab.ts';

interface Options extends CommonOptions {
  data: string;
  out: string;
  seeds: number;
  epochs: number;
  only?: string;
  download?: boolean;
}

/** The path of each set that the panels need and the folder has, by name. It names the others. */
async function gather(lab: Lab, panels: Panel[], options: Options): Promise<Map<string, string>> {
  const { scanFolder } = await import('../../../paper/scan.ts');
  const { PAPER_SETS } = await import('../../../paper/sets.ts');
  const needed = PAPER_SETS.filter(({ name }) => panels.some(({ set }) => set === name));
  const fetched = async ({ set, address }: PaperFile): Promise<string | undefined> => {
    printNotice(`Downloading ${address}`);
    return (await lab.call('paper.download', { folder: options.data, set }))?.path ?? undefined;
  };

  const paths = new Map<string, string>();
  for (const file of await scanFolder(options.data, lab, needed)) {
    const found = file.path ?? (options.download ? await fetched(file) : undefined);
    const skipped = panels.filter(({ set }) => set === file.set).map(({ id }) => id);
    if (found) paths.set(file.set, found);
    else {
      const reasons = [
        `${file.set} is missing from ${options.data}; skipping ${skipped.join(' and ')}.`,
        ...file.rejected,
      ];
      printNotice([...reasons, `Add --download to fetch ${file.address}`].join('\n  '));
    }
  }
  return paths;
}

async function makeFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true }).catch((error: unknown) => {
    throw new InputError(`${folder} cannot be made (${messageOf(error)}). Name another folder.`);
  });
}

async function reproduce(
  lab: Lab,
  panel: Panel,
  dataset: string | undefined,
  options: Options,
): Promise<object> {
  const { seeds, epochs, out } = options;
  printNotice(`Figure ${panel.id}: ${panel.title}`);
  const { id } = await lab.call('paper.start', { panel: panel.id, dataset, seeds, epochs });
  requireDone(options, await lab.finished(id));
  const { name, content } = await lab.call('paper.export', { panel: panel.id, experiment: id });
  await writeFile(path.join(out, name), content);
  return { panel: panel.id, title: panel.title, experiment: id, file: path.resolve(out, name) };
}

async function paper(options: Options): Promise<void> {
  const { PANELS, panelNamed } = await import('../../../paper/panels.ts');
  const panels = options.only
    ? [...new Set(options.only.split(',').map((id) => panelNamed(id.trim())))]
    : PANELS;
  if (options.download) await makeFolder(options.data);
  await withLab(options, async (lab) => {
    const paths = await gather(lab, panels, options);
    await makeFolder(options.out);
    const result = { written: [] as object[], skipped: [] as object[] };
    for (const panel of panels) {
      const { id, title, set } = panel;
      if (set && !paths.has(set)) result.skipped.push({ panel: id, title, missing: set });
      else result.written.push(await reproduce(lab, panel, paths.get(set ?? ''), options));
    }
    printResult(
      options,
      result,
      () => `Wrote ${result.written.length} of ${panels.length} panels to ${options.out}.`,
    );
  });
}

export function register(program: Command): void {
  program
    .command('paper')
    .description('reproduce the 14 figure panels of the SVAG paper as SVG files, reusing stored runs')
    .requiredOption(
      '--data <dir>',
      'the folder with the paper’s datasets; a panel whose dataset is missing is skipped',
      nonEmpty,
    )
    .requiredOption('--out <dir>', 'where to write the panels', nonEmpty)
    .option(
      '--seeds <n>',
      'the number of seeds for the panels with convergence curves',
      positiveInteger,
      PAPER_SEEDS,
    )
    .option(
      '--epochs <n>',
      'the number of epochs for the panels with convergence curves',
      positiveInteger,
      PAPER_EPOCHS,
    )
    .option('--only <panels>', 'only these panels, such as 1a,2c,3c', nonEmpty)
    .option('--download', 'fetch missing datasets into the data folder')
    .addOption(workersOption())
    .addOption(dbOption())
    .addOption(jsonOption())
    .action(paper);
}

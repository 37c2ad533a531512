import path from 'node:path';
import type { Example } from '../../src-shared/api/datasets.ts';
import { RESOURCES_FOLDER } from '../paths.ts';
import { readSweepFile } from './sweep-file.ts';

export const EXAMPLES_FOLDER = path.join(RESOURCES_FOLDER, 'examples');

const EXAMPLES = [
  {
    file: 'comparison.json',
    title: 'Which θ is fastest on heart_scale?',
    description:
      'Logistic regression on 270 patients of the Statlog heart data. Six θ, each at its best step.',
  },
  {
    file: 'synthetic.json',
    title: 'Where θ matters (synthetic)',
    description: 'An SVM on 25,000 generated rows. At the paper’s step, a θ between SAG and SAGA beats both.',
  },
  {
    file: 'rotation.json',
    title: 'The rotation counter-example',
    description: 'Operators that are not gradients. At the same step size, SAGA converges and SAG does not.',
  },
  {
    file: 'katyusha.json',
    title: 'Katyusha against the baselines',
    description: 'Five published methods, each at its best step: Katyusha, SAGA, SVRG, SARAH and FISTA.',
  },
];

/** The bundled sweeps. The first is the one to offer on a first launch. */
export function listExamples(): Promise<Example[]> {
  return Promise.all(
    EXAMPLES.map(async ({ file, ...about }) => ({
      ...about,
      sweep: await readSweepFile(path.join(EXAMPLES_FOLDER, file)),
    })),
  );
}

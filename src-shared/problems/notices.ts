import { words, type Message, type Remedy } from '../text/messages.ts';
import type { DatasetSummary } from './dataset.ts';
import { denseBytes, type LinearProblem, type ProblemFacts } from './problem.ts';

/** Standardising a sparse table is proposed only while its dense form stays this small. */
const PROPOSED_DENSE_BYTES = 2 ** 29;

/** Most of a dataset's notices only say what the reader decided. These need the user's attention. */
export const isWarning = ({ code }: Message): boolean =>
  code === 'uneven-scales' || code === 'likely-identifier' || code === 'unexpected-size';

/** The better way to even out the scales of this dataset's features. */
export function scalingRemedy({
  format,
  rows,
  features,
  nonzeros,
}: Pick<DatasetSummary, 'format' | 'rows' | 'features' | 'nonzeros'>): Remedy {
  const isAffordable =
    rows * features < 2 * nonzeros || denseBytes({ n: rows, features }) <= PROPOSED_DENSE_BYTES;
  return format !== 'libsvm' && isAffordable ? 'standardize-features' : 'scale-features';
}

/** Those of the data's notices that still hold once the problem has scaled it, and those of its test file. */
export function problemNotices(
  problem: LinearProblem,
  { noticeDetails }: DatasetSummary,
  facts: Pick<ProblemFacts, 'testNoticeDetails'> | null,
): Message[] {
  const isScaled = problem.scaleFeatures || problem.standardizeFeatures || problem.normalizeRows;
  const ofTest = (problem.test && facts?.testNoticeDetails) || [];
  return [
    ...noticeDetails.filter(({ code }) => !(isScaled && code === 'uneven-scales')),
    ...ofTest.map((one) => (isWarning(one) ? one : { ...one, words: words`Test file. ${one.words}` })),
  ];
}

// How a series does on the test rows, and the reasons not to believe it.
import type { Metric } from '../../../src-shared/figures/comparison.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import { numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import type { Member } from '../members.ts';
import { finishedOf } from '../samples.ts';
import type { Interval } from '../statistics.ts';
import type { Finding } from './findings.ts';
import { finalOf, medianOf } from './performance.ts';

/** The median of the runs' last values. It is not finite where the metric was not recorded, or most runs diverged. */
export const finalMedian = (member: Member, metric: Metric): Interval =>
  medianOf(finishedOf(member, metric, 'epochs').map(finalOf));

const percent = (share: number): string => `${formatNumber(100 * share)}%`;

export function testResultOf(member: Member, name: RichText): { result?: RichText; warnings: Finding[] } {
  const { testRows, testChecks, positiveLabels } = member.experiment.facts;
  if (!testRows) return { warnings: [] };
  const { baseline = NaN, hasOneClass, revealingColumn } = testChecks ?? {};
  const [loss, error] = [finalMedian(member, 'testLoss').value, finalMedian(member, 'testError').value];
  const warnings = [
    revealingColumn !== undefined &&
      `The column “${revealingColumn}” reveals the label, so the test result says nothing about the other features.`,
    hasOneClass && 'The test rows all have the same class, so the test result says little.',
    !hasOneClass &&
      (positiveLabels ? error : loss) >= baseline &&
      (positiveLabels
        ? `The model is no better than always predicting the larger class, which has a test error of ${percent(baseline)}.`
        : rich`The model is no better than always predicting the mean, which has a test loss of ${numberText(baseline)}.`),
  ].flatMap((text) => (text ? { text, isWeighty: true } : []));
  if (!Number.isFinite(loss)) return { warnings };
  const errorText =
    positiveLabels && Number.isFinite(error) ? ` and a median error of ${percent(error)}` : '';
  return {
    result: rich`On ${countOf(testRows, 'test row')}, ${name} has a median loss of ${numberText(loss)}${errorText}.`,
    warnings,
  };
}

import type { XUnit } from '../../../src-shared/figures/comparison.ts';
import { UNIT_LABELS } from '../../../src-shared/figures/labels.ts';
import { countOf, formatNumber } from '../../../src-shared/text/numbers.ts';
import { groupBy } from '../members.ts';
import { isSlower, slowdownOf, standingOf, type Contender } from './contender.ts';

const MOST_NAMED = 2;

/** "θ = n (SAGA)" is "SAGA" in a sentence. */
function nameOf({ label: [series, step, experiment] }: Contender): string {
  const name = series.replace(/^θ = \S+ \((SAGA?)\)/, '$1').replace(/, (.+)/, ' ($1)');
  return [name, step && `at ${step}`, experiment && `in “${experiment}”`].filter(Boolean).join(' ');
}

/** SAGA is what most would use otherwise. Failing that, the runner-up. */
function rivalOf(best: Contender, others: Contender[]): Contender | undefined {
  const isSaga = ({ member: { series, experiment } }: Contender): boolean =>
    series.theta === experiment.facts.n;
  return (isSaga(best) ? undefined : others.find(isSaga)) ?? others[0];
}

/** With just enough digits to tell the numbers apart, and from 1. */
function factors(values: number[]): string[] {
  const digitsNeeded = [2, 3].find(
    (digits) =>
      new Set([1, ...values].map((value) => formatNumber(value, digits))).size > new Set(values).size,
  );
  return values.map((value) => formatNumber(value, digitsNeeded ?? 4));
}

function againstRival(best: Contender, rival: Contender): string {
  const slowdown = slowdownOf(rival, best);
  const { value, low, high, pairs } = slowdown;
  const name = nameOf(rival);
  if (rival.final.value === Infinity) return `, while ${name} diverges`;
  if (rival.cost.value === Infinity) {
    const bound = isSlower(slowdown) ? `, at least ${factors([low])[0]} times sooner than` : ', unlike';
    return `${bound} ${name}, which does not get there`;
  }
  if (pairs === 1 && value > 1) return `, ${factors([value])[0]} times sooner than ${name}`;
  if (!isSlower(slowdown) || value === Infinity) return '';
  const [middle, least, most] = factors([value, low, high]);
  return `, ${middle} times sooner than ${name} (${least} ${high < Infinity ? `to ${most}` : 'or more'})`;
}

function list(contenders: Contender[]): string {
  const names = contenders.slice(0, MOST_NAMED).map(nameOf);
  const rest = contenders.length - names.length;
  const last = rest ? countOf(rest, 'other') : names.pop();
  return names.length ? `${names.join(', ')} or ${last}` : `${last}`;
}

function doubts(best: Contender, others: Contender[]): string[] {
  const standings = groupBy(
    others.filter(({ cost }) => cost.value < Infinity),
    (other) => standingOf(other, best),
  );
  const [tied, undecided] = [standings.get('tied'), standings.get('undecided')];
  const missed = best.costs.size - best.reached;
  return [
    ...(missed ? [`${missed} of its ${countOf(best.costs.size, 'run')} did not get there.`] : []),
    ...(tied ? [`The seeds cannot tell it from ${list(tied)}.`] : []),
    ...(undecided ? [`There are too few shared seeds to tell it from ${list(undecided)}.`] : []),
  ];
}

/** The result in plain words. `contenders` are ranked. */
export function sentenceOf([best, ...others]: Contender[], tolerance: number, unit: XUnit): string {
  const goal = formatNumber(tolerance, 6).replace(/^0\.001$/, '1e-3');
  if (best.final.value === Infinity)
    return `${others.length ? 'Every series' : nameOf(best)} diverges. Try a smaller step.`;
  if (best.cost.value === 0) return `The runs start at or below ${goal}. Choose a smaller tolerance.`;
  if (best.cost.value === Infinity) {
    const lowest = `${nameOf(best)} ends ${others.length ? 'lowest, ' : ''}at ${formatNumber(best.final.value)}`;
    return `No series reaches ${goal} in most of its runs. ${lowest}.`;
  }
  const rival = rivalOf(best, others);
  const amount = formatNumber(best.cost.value, unit === 'epochs' ? 2 : 3);
  const cost = `${amount} ${amount === '1' ? UNIT_LABELS[unit].slice(0, -1) : UNIT_LABELS[unit]}`;
  const result = `${nameOf(best)} reaches ${goal} in ${cost}${rival ? againstRival(best, rival) : ''}.`;
  return [result, ...doubts(best, others)].join(' ');
}

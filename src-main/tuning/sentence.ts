import type { TuneCheck, TuneResult } from '../../src-shared/api/tuning.ts';
import { countOf, formatNumber } from '../../src-shared/text/numbers.ts';
import { isNegligible, standingOf } from './confirm.ts';

/** The result in plain words. `epochs` is the sweep's. */
export function sentenceOf(result: Omit<TuneResult, 'sentence'>, epochs: number): string {
  const { verdict, candidates, confirmation, freshSeeds } = result;
  const goal = formatNumber(result.tolerance, 6);
  const name = candidates[0].label;
  if (verdict === 'diverged') return 'Every candidate diverges. Try a smaller step.';
  if (verdict === 'already-met') return `The runs start at or below ${goal}. Choose a smaller tolerance.`;
  if (verdict === 'unreached') {
    return `No candidate reaches ${goal} in ${countOf(epochs, 'epoch')}; ${name} comes nearest. Allow more epochs, or choose a larger tolerance.`;
  }
  if (!result.epochs) {
    return `${name} won the race, but missed ${goal} on some fresh seeds. Allow more epochs, or try a smaller step.`;
  }
  const lead = `On ${freshSeeds.length} fresh seeds, ${name} reaches ${goal} in ${formatNumber(result.epochs.value)} epochs.`;
  return [lead, ...confirmation.slice(1).reverse().map(against)].join(' ');
}

function against({ label, slowdown }: TuneCheck): string {
  if (!slowdown) return `${label} does not get there in time.`;
  if (isNegligible(slowdown)) return `${label} is within 1% of it.`;
  const standing = standingOf(slowdown);
  if (standing === 0) return `The seeds cannot tell it from ${label}.`;
  if (standing < 0) return `But ${label} was sooner on them; race again with more seeds.`;
  const [value, low, high] = [slowdown.value, slowdown.low, slowdown.high].map((factor) =>
    formatNumber(factor ?? NaN, slowdown.value < 1.05 ? 4 : 3),
  );
  return `It gets there ${value} times sooner than ${label}, with a 95% interval of ${low} to ${high}.`;
}

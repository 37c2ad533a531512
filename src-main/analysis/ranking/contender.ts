import { countOf } from '../../../src-shared/text/numbers.ts';
import type { LabelParts, Member } from '../members.ts';
import type { Showing } from './showing.ts';

const MOST_NAMED = 2;

/** A series of a comparison, measured against a tolerance. */
export interface Contender extends Showing {
  member: Member;
  label: LabelParts;
}

/** "θ = n (SAGA)" is "SAGA" in a sentence. */
export function nameOf({ label: [series, step, experiment] }: Pick<Contender, 'label'>): string {
  const name = series.replace(/^θ = \S+ \((SAGA?)\)/, '$1').replace(/, (.+)/, ' ($1)');
  return [name, step && `at ${step}`, experiment && `in “${experiment}”`].filter(Boolean).join(' ');
}

/** "SAG, θ = 0.1n or 3 others". */
export function namesOf(contenders: Contender[], conjunction: 'and' | 'or'): string {
  const names = contenders.slice(0, MOST_NAMED).map(nameOf);
  const rest = contenders.length - names.length;
  const last = rest ? countOf(rest, 'other') : names.pop();
  return names.length ? `${names.join(', ')} ${conjunction} ${last}` : `${last}`;
}

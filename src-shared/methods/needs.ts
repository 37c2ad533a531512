import { InputError } from '../text/errors.ts';
import type { Need } from './description.ts';
import { descriptionOf, type Method } from './methods.ts';

/** What decides whether a method applies to a problem. */
export interface Traits {
  kind: string;
  mu?: number;
  prox?: object;
  penalty?: object;
  convex?: boolean;
}

const REFUSALS: Record<Need, (traits: Traits) => string | false> = {
  dataset: ({ kind }) =>
    kind !== 'linear' && 'needs a dataset, and this problem is made of operators. Choose a dataset',
  l2: ({ mu }) => !mu && 'needs a strongly convex problem, and γ is 0. Set γ above 0, for example to 1/n',
  convex: ({ convex }) =>
    convex === false &&
    'needs a convex loss, and the loss file does not say convex: true. Choose a convex loss',
  'no-prox': ({ prox }) => !!prox && 'cannot take a proximal step. Remove the proximal term (ℓ₁ or bounds)',
  'no-penalty': ({ penalty }) => !!penalty && 'handles the γ term, but no penalty file. Remove the penalty',
};

/** Refuses a method that cannot apply to the problem, and says why. */
export function checkApplies(method: Method, traits: Traits): void {
  const { title, needs = [] } = descriptionOf(method);
  const refusal = needs.map((need) => REFUSALS[need](traits)).find(Boolean);
  if (refusal) throw new InputError(`${title} ${refusal}, or leave ${title} out.`);
}

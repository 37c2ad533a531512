import { METHOD_GROUPS } from '../../src-shared/methods/description.ts';
import {
  bareMethod,
  changedSettings,
  descriptionOf,
  METHOD_TITLES,
  methodSchema,
  type Method,
  type MethodName,
} from '../../src-shared/methods/methods.ts';
import type { CodeFile } from '../../src-shared/api/code.ts';
import { methodOrNameSchema } from '../../src-shared/sweeps/entries.ts';

export interface MethodChoice {
  name: MethodName;
  title: string;
  summary: string;
  group: string;
}

const CHOICES = (Object.keys(METHOD_TITLES) as MethodName[]).map((name) => {
  const { title, group = '', summary = '', paper = '' } = descriptionOf(methodSchema.parse({ name }));
  return { name, title, group, summary, paper };
});

/** Lower case without accents or hyphens, so that "lbfgs" finds L-BFGS. */
const simplified = (text: string): string =>
  text
    .normalize('NFD')
    .replace(/[\p{M}-]/gu, '')
    .toLowerCase();

/** The methods whose name, summary, group or citation has every word of the search, in their groups. */
export function findMethods(search: string): { group: string; choices: MethodChoice[] }[] {
  const words = simplified(search).split(/\s+/);
  const found = CHOICES.filter((choice) => {
    const text = simplified(Object.values(choice).join(' '));
    return words.every((word) => text.includes(word));
  });
  return METHOD_GROUPS.map((group) => ({
    group,
    choices: found.filter((choice) => choice.group === group),
  })).filter(({ choices }) => choices.length > 0);
}

/** The position of the method that the search most likely means: "sgd" is SGD, though other summaries mention it. */
export function bestMatch(choices: MethodChoice[], search: string): number {
  const wanted = simplified(search.trim());
  // SAG and SAGA are SVAG at a value of θ, and have no entry of their own.
  const namesOf = ({ name, title }: MethodChoice): string[] =>
    [name, title, ...(name === 'svag' ? ['sag', 'saga'] : [])].map(simplified);
  const exact = choices.findIndex((choice) => namesOf(choice).includes(wanted));
  const begun = choices.findIndex((choice) => namesOf(choice).some((name) => name.startsWith(wanted)));
  return exact >= 0 ? exact : Math.max(begun, 0);
}

/** The entry that runs a copy of a method's file with the same settings, steps and tuning. */
export function asFileEntry(entry: Method, code: CodeFile): Method {
  const { sampling, step, label, grid, tune } = entry;
  const settings = Object.fromEntries(
    changedSettings(bareMethod(entry)).filter(([key]) => key !== 'sampling'),
  );
  return methodOrNameSchema.parse({ name: 'file', ...code, settings, sampling, step, label, grid, tune });
}

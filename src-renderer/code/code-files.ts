import { useDocumentVisibility, useIntervalFn } from '@vueuse/core';
import { reactive, type ShallowRef } from 'vue';
import type { CodeFile } from '../../src-shared/api/code.ts';
import type { CatalogueName } from '../../src-shared/methods/methods.ts';
import { codeOf, mapFiles } from '../../src-shared/sweeps/held-code.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { fileNameOf, type Code } from '../../src-shared/text/code.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';
import type { OperatorsProblem } from '../../src-shared/problems/operators.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { notifyError } from '../composables/toasts.ts';

const FILTERS = [{ name: 'JavaScript', extensions: ['js', 'mjs'] }];
export const KINDS = {
  method: {
    noun: 'method file',
    name: 'my-method.js',
    whyRun: 'To find its mistakes before the sweep does, let this file run for a few iterations.',
    allow: 'Check the file',
  },
  operators: {
    noun: 'operator file',
    name: 'my-operators.js',
    whyRun: 'The plan needs n and L, which only running this file can tell.',
    allow: 'Load the operators',
  },
  loss: {
    noun: 'loss file',
    name: 'my-loss.js',
    whyRun: 'The plan needs L, which only running this file can tell.',
    allow: 'Load the loss',
  },
  penalty: {
    noun: 'penalty file',
    name: 'my-penalty.js',
    whyRun: 'The plan needs L, which only running this file can tell.',
    allow: 'Load the penalty',
  },
};
const LOOK_EVERY_MS = 1000;

export type CodeKind = keyof typeof KINDS;

/** The files that the user has chosen or asked to run. The form runs a file to check it; opening a sweep must not. */
export const allowedToRun = reactive(new Set<string>());

/** Asks for a file, or for where to write a new one: the template, or a copy of the method `original`. */
export async function chooseCode(
  kind: CodeKind,
  how: 'open' | 'new',
  original?: CatalogueName,
): Promise<CodeFile | null> {
  const { noun, name } = KINDS[kind];
  const path = await host.choosePath(
    how === 'open'
      ? { kind: 'file', title: `Open ${noun}`, filters: FILTERS }
      : { kind: 'save', title: `New ${noun}`, name: original ? `my-${original}.js` : name, filters: FILTERS },
  );
  if (path === null) return null;
  const code = await (how === 'open'
    ? host.call('code.read', { path })
    : host.call('code.create', { path, template: original ?? kind }));
  allowedToRun.add(code.file);
  return code;
}

/** The sweep with each file as it is now. One that is gone keeps the source that it had. */
export async function withCurrentCode(sweep: Sweep): Promise<Sweep> {
  const paths = codeOf(sweep).map(({ file }) => file);
  if (paths.length === 0) return sweep;
  const sources = await host.call('code.current', { paths });
  const current = <Part extends Sweep['problem'] | Sweep['methods'][number]>(part: Part): Part =>
    mapFiles(part, ({ file, source }) => ({ source: sources[paths.indexOf(file)] ?? source }));
  return { ...sweep, problem: current(sweep.problem), methods: sweep.methods.map(current) };
}

/** What the files hold, kept up to date while the user edits them elsewhere. */
export function useCurrentSources(
  files: () => Pick<Code, 'file'>[],
): ShallowRef<(string | null)[] | undefined> {
  const visibility = useDocumentVisibility();
  const query = useQuery('code.current', () =>
    files().length ? { paths: files().map(({ file }) => file) } : null,
  );
  useIntervalFn(() => visibility.value === 'visible' && query.reload(), LOOK_EVERY_MS);
  return query.data;
}

/** What operator files add to the list of problems. */
export function operatorChoices(problem: Problem): { value: string; label: string }[] {
  return [
    ...(problem.kind === 'operators' ? [{ value: 'operators', label: fileNameOf(problem) }] : []),
    { value: 'operators:open', label: 'Operators from a file…' },
    { value: 'operators:new', label: 'Operators from a template…' },
  ];
}

/** Null if the user chooses no file. */
export async function chooseOperators(choice: string): Promise<OperatorsProblem | null> {
  const code = await chooseCode('operators', choice === 'operators:new' ? 'new' : 'open').catch(notifyError);
  return code ? { kind: 'operators', settings: {}, ...code } : null;
}

import type { Method } from '../../src-shared/methods/methods.ts';
import type { ProblemFacts } from '../../src-shared/problems/problem.ts';
import { candidatesToTune, type TunedStep } from '../../src-shared/sweeps/plan.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import { tuneSteps, type PilotRunner } from './pilot.ts';

/** Method files failed. Every other method's runs were finished first. */
export class MethodFailed extends InputError {
  readonly methods: Method[];

  constructor(failures: { methods: Method[]; message: string }[]) {
    super([...new Set(failures.map(({ message }) => message))].join('\n'));
    this.methods = failures.flatMap(({ methods }) => methods);
  }
}

/** `tuneSteps`, where a method file that fails costs no other method its step. Throw `failure` once they have run. */
export async function tuneSurvivors(
  sweep: Sweep,
  facts: Pick<ProblemFacts, 'n' | 'L'>,
  run: PilotRunner,
  known?: TunedStep[],
): Promise<{ tuned: TunedStep[]; failure?: MethodFailed }> {
  const files = sweep.methods.filter(({ name }) => name === 'file').map((method) => [method]);
  const groups = [sweep.methods.filter(({ name }) => name !== 'file'), ...files]
    .map((methods) => ({ ...sweep, methods }))
    .filter((group) => candidatesToTune(group, facts.n).length > 0);
  const [tuned, failures] = [new Array<TunedStep>(), new Array<MethodFailed>()];
  for (const [at, group] of groups.entries()) {
    const within: PilotRunner = (runs, { span: [from, to], ...round }) =>
      run(runs, { ...round, span: [(at + from) / groups.length, (at + to) / groups.length] });
    try {
      tuned.push(...(await tuneSteps(group, facts, within, known)));
    } catch (error) {
      if (!(error instanceof MethodFailed)) throw error;
      failures.push(error);
    }
  }
  return { tuned, failure: failures.length ? new MethodFailed(failures) : undefined };
}

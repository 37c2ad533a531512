import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { CodeFile, codeRoutes } from '../../src-shared/api/code.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { isInCatalogue, type Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import { InputError, messageOf } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import { cataloguePath } from '../solver/code/method.ts';
import { checkText } from '../solver/code/module.ts';
import { readSource, withSource } from '../solver/code/source.ts';
import { EXAMPLES_FOLDER } from '../sweeps/examples.ts';
import { fullLOf } from '../sweeps/open-problem.ts';
import { firstRunOf, runTrial } from '../sweeps/trial.ts';
import { withFoundDataset } from './datasets.ts';

const TEMPLATES = { method: 'template.js', operators: 'game.js', loss: 'huber.js', penalty: 'nonconvex.js' };

export function codeHandlers(context: LabContext): Handlers<typeof codeRoutes> {
  function read(given: string): CodeFile {
    const file = path.resolve(given);
    // Closing a file drops every lock that this process has on it, SQLite's included.
    if (file.startsWith(context.store.file))
      throw new InputError(`${file} is the lab's own database. Choose a JavaScript file.`);
    return { file, source: readSource(file) };
  }

  /** The part with its source, if a new sweep could run it. A trial does not count as the user's trust in it. */
  function runnable<Part extends Method | Problem>(given: Part): Part {
    const part = withSource(given);
    context.trust.refuseForeign([part]);
    return part;
  }

  return {
    'code.read': ({ path }) => read(path),
    'code.current': ({ paths }) =>
      paths.map((one) => {
        try {
          return read(one).source;
        } catch {
          return null;
        }
      }),
    async 'code.create'({ path: given, template }) {
      const file = /\.m?js$/i.test(given) ? given : `${given}.js`;
      const original = isInCatalogue(template)
        ? cataloguePath(template)
        : path.join(EXAMPLES_FOLDER, TEMPLATES[template]);
      await writeFile(file, await readFile(original), {
        flag: 'wx',
      }).catch((error) => {
        const cause =
          error.code === 'EEXIST'
            ? 'exists already, and was left as it is'
            : `could not be written (${messageOf(error)})`;
        throw new InputError(`${file} ${cause}. Choose another name.`);
      });
      return read(file);
    },
    'code.parse'(code) {
      try {
        checkText({ ...code, settings: {} });
        return { fault: null };
      } catch (error) {
        if (error instanceof InputError) return { fault: error.detail };
        throw error;
      }
    },
    async 'code.try'({ trial }) {
      if (trial.kind !== 'method') {
        // Trust goes by a file's path and source alone, whichever part of a problem it is.
        const code = runnable({ ...trial, kind: 'operators' });
        return runTrial({ kind: trial.kind, code }, context.signal);
      }
      const method = runnable(trial.method);
      const open = await context.openProblem(await withFoundDataset(context, trial.problem));
      return runTrial(firstRunOf(method, trial, open), context.signal);
    },
    async 'problems.fullL'({ problem }) {
      const open = await context.openProblem(await withFoundDataset(context, problem));
      return { key: open.facts.key, fullL: await fullLOf(open, context.signal) };
    },
  };
}

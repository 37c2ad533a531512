import { readFile, writeFile } from 'node:fs/promises';
import path from 'node:path';
import type { CodeFile, codeRoutes } from '../../src-shared/api/code.ts';
import type { Handlers } from '../../src-shared/api/route.ts';
import { InputError, messageOf } from '../../src-shared/text/errors.ts';
import type { LabContext } from '../experiments/context.ts';
import { readSource } from '../solver/code/source.ts';
import { EXAMPLES_FOLDER } from '../sweeps/examples.ts';
import { fullLOf } from '../sweeps/open-problem.ts';
import { withFoundDataset } from './datasets.ts';

const TEMPLATES = { method: 'template.js', operators: 'game.js' };

export function codeHandlers(context: LabContext): Handlers<typeof codeRoutes> {
  function read(given: string): CodeFile {
    const file = path.resolve(given);
    // Closing a file drops every lock that this process has on it, SQLite's included.
    if (file.startsWith(context.store.file))
      throw new InputError(`${file} is the lab's own database. Choose a JavaScript file.`);
    return { file, source: readSource(file) };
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
      await writeFile(file, await readFile(path.join(EXAMPLES_FOLDER, TEMPLATES[template])), {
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
    async 'problems.fullL'({ problem }) {
      const open = await context.openProblem(await withFoundDataset(context, problem));
      return { key: open.facts.key, fullL: await fullLOf(open, context.signal) };
    },
  };
}

import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import type { Method } from '../../src-shared/methods/methods.ts';
import type { Problem } from '../../src-shared/problems/problem.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { codeIn, type HeldCode, type ReviewedCode } from '../../src-shared/sweeps/held-code.ts';
import { fileNameOf } from '../../src-shared/text/code.ts';
import { InputError } from '../../src-shared/text/errors.ts';
import type { Store } from '../store/store.ts';

const heldBy = ({ sweep }: Experiment): HeldCode[] => codeIn([sweep.problem, ...sweep.methods]);
const namesOf = (code: HeldCode[]): string => code.map(fileNameOf).join(', ');
const plain = (source: string): string => source.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n');

function isOnDisk({ file, source }: HeldCode): boolean {
  try {
    const stats = statSync(file);
    return (
      stats.isFile() &&
      stats.size <= 4 * source.length + 3 &&
      plain(readFileSync(file, 'utf8')) === plain(source)
    );
  } catch {
    return false;
  }
}

/**
 * Which code this user has run or agreed to: a folder with an empty file for each source's digest. It lies outside the
 * database, as a stranger's database could vouch for itself.
 */
export class Trust {
  readonly #folder: string;
  readonly #store: Store | undefined;
  readonly #granted = new Set<string>();

  constructor(folder: string, store?: Store) {
    this.#store = store;
    this.#folder = folder;
  }

  review(experiment: Experiment): ReviewedCode[] {
    return heldBy(experiment).map((code) => ({ ...code, isTrusted: this.#has(code) }));
  }

  grant(experiment: Experiment): void {
    for (const code of heldBy(experiment)) this.#add(code);
  }

  /** Refuses to go on with an experiment that holds code which the user has not agreed to. */
  require(experiment: Experiment): void {
    const foreign = heldBy(experiment).filter((code) => !this.#has(code));
    if (foreign.length === 0) return;
    throw new InputError([
      `Experiment ${experiment.id} holds code from another database: ${namesOf(foreign)}. The code would run with your user permissions, `,
      {
        text: `so read it first: svag resume ${experiment.id} --show-code. To let it run, add --trust.`,
        app: 'so read it first, on the experiment’s page, where you can also let it run.',
      },
    ]);
  }

  /** Refuses to look for the optimum of a problem whose files the user has not agreed to, as the solver runs them. */
  requireForSolver(problem: Problem): void {
    const foreign = codeIn([problem]).filter((code) => !this.#has(code));
    if (foreign.length === 0) return;
    throw new InputError([
      `Finding the optimum would run code from another database: ${namesOf(foreign)}. The code would run with your user permissions, `,
      {
        text: 'so read it first: svag resume ID --show-code. To let it run, add --trust.',
        app: 'so read it first, on the experiment’s page, where you can also let it run.',
      },
    ]);
  }

  /** For the methods or the problem of a new sweep. A file of the user's own is trusted from then on. */
  admit(parts: (Method | Problem)[]): void {
    for (const code of this.refuseForeign(parts)) this.#add(code);
  }

  /** Refuses code that is neither trusted nor the user's own file, and returns what is new. It records nothing. */
  refuseForeign(parts: (Method | Problem)[]): HeldCode[] {
    const unknown = codeIn(parts).filter((code) => code.source !== '' && !this.#has(code));
    // Otherwise a stranger's experiment could be run again from a file that came with it.
    const files = new Set(unknown.map(({ file }) => path.resolve(file)));
    for (const experiment of files.size > 0 ? (this.#store?.experiments.withCode() ?? []) : []) {
      if (heldBy(experiment).some(({ file }) => files.has(path.resolve(file)))) this.require(experiment);
    }
    const foreign = unknown.filter((code) => !isOnDisk(code));
    if (foreign.length > 0) {
      throw new InputError(
        `This sweep holds code for ${namesOf(foreign)} that is not in that file here, and that you have not agreed to run. ` +
          'Read and allow it in the experiment that it came from, or save it as a file and name that.',
      );
    }
    return unknown;
  }

  #markOf({ source }: HeldCode): string {
    return path.join(this.#folder, createHash('sha256').update(source).digest('hex'));
  }

  #has(code: HeldCode): boolean {
    // An empty source would stand for whatever its file holds.
    return code.source !== '' && (this.#granted.has(code.source) || existsSync(this.#markOf(code)));
  }

  #add(code: HeldCode): void {
    this.#granted.add(code.source);
    try {
      mkdirSync(this.#folder, { recursive: true });
      writeFileSync(this.#markOf(code), '');
    } catch {
      // A job's home folder may be read-only. The next process then asks again.
    }
  }
}

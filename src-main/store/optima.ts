import type { Optimum } from '../../src-shared/problems/problem.ts';
import { fromBlob, toBlob } from './blobs.ts';
import type { Connection } from './connection.ts';

/** What the reference solver made of each problem, by `ProblemFacts.key`. */
export class Optima {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  get(key: string): Optimum | undefined {
    const row = this.#sql.get<{ outcome: string; x: Buffer | null }>(
      'SELECT outcome, x FROM optima WHERE problem_key = ?',
      key,
    );
    return row && { ...JSON.parse(row.outcome), ...(row.x && { x: fromBlob(row.x) }) };
  }

  put(key: string, optimum: Optimum): void {
    this.#sql.run(
      'INSERT OR REPLACE INTO optima VALUES (?, ?, ?)',
      key,
      JSON.stringify({ ...optimum, x: undefined }),
      optimum.status === 'found' ? toBlob(optimum.x) : null,
    );
  }
}

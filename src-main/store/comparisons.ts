import type { SavedComparison } from '../../src-shared/figures/comparison.ts';
import type { Connection } from './connection.ts';

export class Comparisons {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Newest first. */
  list(): SavedComparison[] {
    return this.#sql
      .all<{ id: number; name: string; comparison: string }>('SELECT * FROM comparisons ORDER BY id DESC')
      .map((row) => ({ ...row, comparison: JSON.parse(row.comparison) }));
  }

  /** With an id, it replaces that one, or brings it back. */
  save({ id, name, comparison }: Omit<SavedComparison, 'id'> & { id?: number }): SavedComparison {
    const values = [id ?? null, name, JSON.stringify(comparison)];
    return {
      id: this.#sql.run('INSERT OR REPLACE INTO comparisons VALUES (?, ?, ?)', ...values),
      name,
      comparison,
    };
  }

  delete(id: number): void {
    this.#sql.run('DELETE FROM comparisons WHERE id = ?', id);
  }
}

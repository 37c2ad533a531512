import type { Connection } from './connection.ts';

/** What pilots have found, by a digest of all that decided it. */
export class Pilots {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  get<Finding>(key: string): Finding | undefined {
    const row = this.#sql.get<{ finding: string }>('SELECT finding FROM pilots WHERE key = ?', key);
    return row && JSON.parse(row.finding);
  }

  put(key: string, problemKey: string, finding: unknown): void {
    this.#sql.run('INSERT OR REPLACE INTO pilots VALUES (?, ?, ?)', key, problemKey, JSON.stringify(finding));
  }

  /** Copies another database's findings, on all problems or on one, and returns how many it has. Ours stay as they are. */
  copyFrom(other: Pilots, problemKey: string | null = null): number {
    const rows = other.#sql.all<Record<'key' | 'problem' | 'finding', string>>(
      'SELECT key, problem_key AS problem, finding FROM pilots WHERE problem_key = coalesce(?, problem_key)',
      problemKey,
    );
    this.#sql.write(() => {
      for (const row of rows)
        this.#sql.run('INSERT OR IGNORE INTO pilots VALUES (@key, @problem, @finding)', row);
    });
    return rows.length;
  }
}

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
}

import type Database from 'better-sqlite3';
import { openDatabase } from './addon.ts';
import { explain } from './faults.ts';

/** How long a write waits for that of another process. Ours take milliseconds, but for a migration or a purge. */
const BUSY_TIMEOUT_MS = 30_000;

/** An open database that prepares each statement once, and explains its faults. */
export class Connection {
  /** The file as the user knows it. */
  readonly file: string;
  readonly #database: Database.Database;
  readonly #statements = new Map<string, Database.Statement>();

  /** `copy` is opened in the file's place. */
  constructor(file: string, { copy, ...options }: Database.Options & { copy?: string } = {}) {
    this.file = file;
    this.#database = this.#explained(() =>
      openDatabase(copy ?? file, { timeout: BUSY_TIMEOUT_MS, ...options }),
    );
  }

  all<Row>(sql: string, ...values: unknown[]): Row[] {
    return this.#explained(() => this.#prepare(sql).all(...values) as Row[]);
  }

  get<Row>(sql: string, ...values: unknown[]): Row | undefined {
    return this.#explained(() => this.#prepare(sql).get(...values) as Row | undefined);
  }

  /** Returns the id of the row that it inserted, if it did. */
  run(sql: string, ...values: unknown[]): number {
    return this.#explained(() => Number(this.#prepare(sql).run(...values).lastInsertRowid));
  }

  script(sql: string): void {
    this.#explained(() => this.#database.exec(sql));
  }

  pragma<Value = number>(source: string): Value {
    return this.#explained(() => this.#database.pragma(source, { simple: true }) as Value);
  }

  /** All or nothing. It takes the write lock first, so that what `work` reads still holds when it writes. */
  write<Value>(work: () => Value): Value {
    return this.#explained(() => this.#database.transaction(work).immediate());
  }

  /** Every query in `work` sees the same moment. */
  read<Value>(work: () => Value): Value {
    return this.#explained(() => this.#database.transaction(work).deferred());
  }

  close(): void {
    this.#database.close();
  }

  #prepare(sql: string): Database.Statement {
    const statement = this.#statements.get(sql) ?? this.#database.prepare(sql);
    this.#statements.set(sql, statement);
    return statement;
  }

  #explained<Value>(work: () => Value): Value {
    try {
      return work();
    } catch (error) {
      throw explain(error, this.file);
    }
  }
}

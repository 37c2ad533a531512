import path from 'node:path';
import type { DatasetRecord } from '../../src-shared/problems/dataset.ts';
import type { Connection } from './connection.ts';

/** `bytes` narrows the search for a file that has moved. */
export type KnownFile = Omit<DatasetRecord, 'id' | 'name'> & { bytes: number };

interface Row {
  id: number;
  hash: string;
  path: string;
  bytes: number;
  read: string;
  summary: string;
}

function toRecord({ id, hash, path: file, read, summary }: Row): DatasetRecord {
  return {
    id,
    hash,
    name: path.basename(file),
    path: file,
    read: JSON.parse(read),
    summary: JSON.parse(summary),
  };
}

export class Datasets {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  /** Last opened first. */
  list(): DatasetRecord[] {
    return this.#sql
      .all<Row>('SELECT * FROM datasets WHERE is_listed ORDER BY opened_at DESC, id DESC')
      .map(toRecord);
  }

  /** Lists the file, in place of whatever its path held before or however else it was read. */
  remember(file: KnownFile): DatasetRecord {
    return this.#sql.write(() => {
      this.#sql.run('UPDATE datasets SET is_listed = 0 WHERE path = ? OR hash = ?', file.path, file.hash);
      this.note(file);
      const row = this.#sql.get<Row>(
        `UPDATE datasets SET summary = ?, opened_at = ?, is_listed = 1
         WHERE hash = ? AND read = ? AND path = ? RETURNING *`,
        JSON.stringify(file.summary),
        new Date().toISOString(),
        file.hash,
        readKey(file),
        file.path,
      );
      return toRecord(row as Row);
    });
  }

  /** Records the file without listing it. */
  note(file: KnownFile): void {
    this.#sql.run(
      `INSERT INTO datasets (hash, read, path, bytes, summary, opened_at, is_listed)
       VALUES (?, ?, ?, ?, ?, '', 0) ON CONFLICT DO NOTHING`,
      file.hash,
      readKey(file),
      file.path,
      file.bytes,
      JSON.stringify(file.summary),
    );
  }

  forget(id: number): void {
    this.#sql.run('UPDATE datasets SET is_listed = 0 WHERE id = ?', id);
  }

  /** The content that this path had when it was last read. */
  hashLastAt(file: string): string | undefined {
    return this.#sql.get<{ hash: string }>(
      'SELECT hash FROM datasets WHERE path = ? ORDER BY opened_at DESC',
      file,
    )?.hash;
  }

  /** Every file ever seen, listed or not; last opened first. */
  known(): KnownFile[] {
    return this.#sql
      .all<Row>('SELECT * FROM datasets ORDER BY opened_at DESC, id DESC')
      .map((row) => ({ ...toRecord(row), bytes: row.bytes }));
  }
}

function readKey({ read }: KnownFile): string {
  return JSON.stringify(read, Object.keys(read).sort());
}

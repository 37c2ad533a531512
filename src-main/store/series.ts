import { seriesKey, type SeriesSpec } from '../../src-shared/sweeps/run.ts';
import type { Connection } from './connection.ts';

export interface StoredSeries {
  id: number;
  spec: SeriesSpec;
}

type Row = Omit<StoredSeries, 'spec'> & Omit<SeriesSpec, 'method'> & { method: string };

/** An experiment's series in order: all of them, or those with the given keys. */
export function listSeries(sql: Connection, experiment: number, keys?: readonly string[]): StoredSeries[] {
  const rows = sql.all<Row>(
    `SELECT id, method, theta, step FROM series
     WHERE experiment_id = @experiment ${keys ? 'AND key IN (SELECT value FROM json_each(@keys))' : ''}
     ORDER BY position, id`,
    { experiment, keys: JSON.stringify(keys) },
  );
  // A map has over a thousand series of one method. They share one object, whose id is worked out once.
  const texts = new Set(rows.map(({ method }) => method));
  const methods = new Map([...texts].map((text) => [text, JSON.parse(text)]));
  return rows.map(({ id, method, theta, step }) => ({
    id,
    spec: { method: methods.get(method), theta, step },
  }));
}

export function findSeries(sql: Connection, experiment: number, key: string): number | undefined {
  return sql.get<{ id: number }>('SELECT id FROM series WHERE experiment_id = ? AND key = ?', experiment, key)
    ?.id;
}

function place(sql: Connection, experiment: number, series: SeriesSpec, position: number): number {
  return sql.run(
    `INSERT INTO series (experiment_id, key, position, method, theta, step) VALUES (?, ?, ?, ?, ?, ?)
     ON CONFLICT DO UPDATE SET position = excluded.position`,
    experiment,
    seriesKey(series),
    position,
    JSON.stringify(series.method),
    series.theta,
    series.step,
  );
}

/** The id of the series, which is added after the others if it is new. */
export function ensureSeries(sql: Connection, experiment: number, series: SeriesSpec): number {
  return (
    findSeries(sql, experiment, seriesKey(series)) ?? place(sql, experiment, series, Number.MAX_SAFE_INTEGER)
  );
}

/** Adds the series that are new, and puts these first, in this order. */
export function placeSeries(sql: Connection, experiment: number, series: SeriesSpec[]): void {
  series.forEach((one, position) => place(sql, experiment, one, position));
}

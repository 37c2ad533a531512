import { randomUUID } from 'node:crypto';
import path from 'node:path';
import { fileNameOf } from '../../src-shared/text/code.ts';
import type { Experiment, ExperimentSummary, Shard } from '../../src-shared/sweeps/experiment.ts';
import { lossLabel, termFiles } from '../../src-shared/problems/losses.ts';
import type { Problem, ProblemFacts } from '../../src-shared/problems/problem.ts';
import type { TunedStep } from '../../src-shared/sweeps/plan.ts';
import type { SeriesSpec } from '../../src-shared/sweeps/run.ts';
import type { Sweep } from '../../src-shared/sweeps/sweep.ts';
import { APP_VERSION } from '../paths.ts';
import type { Connection } from './connection.ts';
import { listSeries, placeSeries } from './series.ts';
import { listSummaries, noExperiment, readSummary } from './summaries.ts';
import { removeExpired } from './trash.ts';

export interface Plan {
  sweep: Sweep;
  facts: ProblemFacts;
  series: SeriesSpec[];
  runsTotal: number;
  tunedSteps?: TunedStep[];
}

export type NewExperiment = Plan & { shard?: Shard | null } & Partial<
    Pick<Experiment, 'uid' | 'name' | 'shortName' | 'kind' | 'dataset' | 'createdAt' | 'appVersion'>
  >;

export type StudyMember = Pick<Experiment, 'id' | 'sweep' | 'facts'> & { study: number };

type Details = Pick<Experiment, 'name' | 'shortName' | 'notes' | 'tags'>;

/** The name of the problem's file, or else its kind. */
export function subjectOf(problem: Problem): string {
  if (problem.kind === 'linear') return path.basename(problem.dataset);
  return problem.kind === 'rotation' ? problem.kind : fileNameOf(problem);
}

export class Experiments {
  readonly #sql: Connection;

  constructor(sql: Connection) {
    this.#sql = sql;
  }

  create(given: NewExperiment): number {
    const { sweep, shard } = given;
    const linear = sweep.problem.kind === 'linear' ? sweep.problem : null;
    const dataset = given.dataset ?? subjectOf(sweep.problem);
    return this.#sql.write(() => {
      const id = this.#sql.run(
        `INSERT INTO experiments (uid, name, short_name, kind, status, runs_total, dataset, loss, shard, created_at)
         VALUES (?, ?, ?, ?, 'interrupted', 0, ?, ?, ?, ?)`,
        given.uid ?? randomUUID(),
        given.name ?? sweep.name ?? dataset,
        given.shortName ?? null,
        given.kind ?? (sweep.view === 'map' ? 'map' : 'sweep'),
        dataset,
        linear && (termFiles(linear).length ? lossLabel(linear) : String(linear.loss)),
        shard ? JSON.stringify(shard) : null,
        given.createdAt ?? new Date().toISOString(),
      );
      this.#sql.run(
        "INSERT INTO sweeps (experiment_id, app_version, facts, sweep) VALUES (?, ?, '', '')",
        id,
        given.appVersion ?? APP_VERSION,
      );
      this.replan(id, given);
      return id;
    });
  }

  /** Series that the plan leaves out are kept. */
  replan(id: number, { sweep, facts, series, runsTotal, tunedSteps = [] }: Plan): void {
    this.#sql.write(() => {
      this.#sql.run(
        'UPDATE sweeps SET sweep = ?, facts = ?, tuned_steps = ? WHERE experiment_id = ?',
        ...[sweep, facts, tunedSteps].map((part) => JSON.stringify(part)),
        id,
      );
      this.setRunsTotal(id, runsTotal);
      placeSeries(this.#sql, id, series);
    });
  }

  /** Newest first. */
  list(): ExperimentSummary[] {
    return listSummaries(this.#sql);
  }

  /** Also of a deleted experiment, as long as it can be restored. */
  summary(id: number): ExperimentSummary {
    return readSummary(this.#sql, id);
  }

  get(id: number, { evenDeleted = false } = {}): Experiment {
    const row = this.#sql.get<
      Record<'uid' | 'sweep' | 'facts' | 'appVersion' | 'tunedSteps', string> &
        Record<'result' | 'chart', string | null>
    >(
      `SELECT uid, sweep, facts, app_version AS appVersion, result, tuned_steps AS tunedSteps, chart
       FROM experiments JOIN sweeps ON experiment_id = id WHERE id = ? AND (deleted_at IS NULL OR ?)`,
      id,
      Number(evenDeleted),
    );
    if (!row) throw noExperiment(this.#sql, id);
    return {
      ...this.summary(id),
      ...row,
      sweep: JSON.parse(row.sweep),
      facts: JSON.parse(row.facts),
      result: JSON.parse(row.result ?? 'null'),
      tunedSteps: JSON.parse(row.tunedSteps),
      chart: JSON.parse(row.chart ?? 'null'),
      series: listSeries(this.#sql, id).map(({ spec }) => spec),
    };
  }

  /** The listed experiments that hold a file of a user's code. */
  withCode(): Experiment[] {
    return this.#sql
      .all<{ id: number }>(
        `SELECT id FROM experiments JOIN sweeps ON experiment_id = id WHERE deleted_at IS NULL AND EXISTS (
           SELECT 1 FROM json_each(sweep, '$.methods') WHERE coalesce(value ->> 'file', sweep ->> '$.problem.file',
             sweep ->> '$.problem.loss.file', sweep ->> '$.problem.penalty.file') IS NOT NULL)`,
      )
      .map(({ id }) => this.get(id));
  }

  /** Finds a deleted one too. */
  idOf(uid: string): number | undefined {
    return this.#sql.get<{ id: number }>('SELECT id FROM experiments WHERE uid = ?', uid)?.id;
  }

  /** Another name also replaces the short name, with none unless one is given. */
  update(id: number, { name, shortName, notes, tags }: Partial<Details>): void {
    this.#sql.run(
      `UPDATE experiments SET short_name = iif(@name != name, @shortName, short_name), name = coalesce(@name, name),
         notes = coalesce(@notes, notes), tags = coalesce(@tags, tags) WHERE id = @id`,
      {
        id,
        name: name ?? null,
        shortName: shortName ?? null,
        notes: notes ?? null,
        tags: tags ? JSON.stringify([...new Set(tags)]) : null,
      },
    );
  }

  /** Makes these experiments the problems of a study, which is the saved comparison with this id. */
  joinStudy(ids: number[], study: number): void {
    const sql = 'UPDATE experiments SET study_id = ? WHERE id IN (SELECT value FROM json_each(?))';
    this.#sql.run(sql, study, JSON.stringify(ids));
  }

  /** The experiments that belong to a study, oldest first. Those in the trash are among them. */
  studyMembers(): StudyMember[] {
    return this.#sql
      .all<{ id: number; study: number; sweep: string; facts: string }>(
        `SELECT id, study_id AS study, json_remove(sweep, '$.weights') AS sweep, facts
         FROM experiments JOIN sweeps ON experiment_id = id WHERE study_id IN (SELECT id FROM comparisons) ORDER BY id`,
      )
      .map((row) => ({ ...row, sweep: JSON.parse(row.sweep), facts: JSON.parse(row.facts) }));
  }

  setRunsTotal(id: number, runsTotal: number): void {
    this.#sql.run('UPDATE experiments SET runs_total = ? WHERE id = ?', runsTotal, id);
  }

  setResult(id: number, result: unknown): void {
    this.#sql.run('UPDATE sweeps SET result = ? WHERE experiment_id = ?', JSON.stringify(result ?? null), id);
  }

  setChart(id: number, chart: unknown): void {
    this.summary(id);
    this.#sql.run('UPDATE sweeps SET chart = ? WHERE experiment_id = ?', JSON.stringify(chart ?? null), id);
  }

  /** Hides the experiment, and removes for good those that can no longer be restored. */
  delete(id: number, now = new Date()): void {
    this.#sql.write(() => {
      this.summary(id);
      this.#sql.run('UPDATE experiments SET deleted_at = ? WHERE id = ?', now.toISOString(), id);
      removeExpired(this.#sql, now);
    });
  }

  restore(id: number): void {
    this.summary(id);
    this.#sql.run('UPDATE experiments SET deleted_at = NULL WHERE id = ? AND deleted_at IS NOT NULL', id);
  }
}

// The entries of every list of past work. A study is one entry, which holds an entry for each of its problems.
import type { StudySummary } from '../../src-shared/api/studies.ts';
import { isLossName, LOSS } from '../../src-shared/problems/losses.ts';
import type { ExperimentStatus, ExperimentSummary } from '../../src-shared/sweeps/experiment.ts';

export interface Entry {
  /** The address of its page. No two entries have the same. */
  to: string;
  /** Identifies it when it is shown alone. */
  name: string;
  /** Its name in a list that shows the dataset and the loss beside it. */
  title: string;
  status: ExperimentStatus;
  /** One, or all those of a study. */
  experiments: ExperimentSummary[];
  study?: StudySummary;
  /** The problems of a study. After a search, only those that match. */
  problems: Entry[];
  /** Only a problem of a study has this: its name in a list of that study's problems alone. */
  problemLabel?: string;
}

export interface Sort {
  key: keyof typeof SORT_VALUES;
  rising: boolean;
}

export interface Filter {
  /** Every word must occur in the name, dataset, loss, tags or notes, or in the name of the study. */
  text: string;
  status?: ExperimentStatus;
  dataset?: string;
  tag?: string;
}

/** A study has the first of these that one of its problems has. */
const STATUSES: ExperimentStatus[] = ['running', 'queued', 'failed', 'interrupted', 'cancelled'];

export function statusOf(experiments: ExperimentSummary[]): ExperimentStatus {
  return STATUSES.find((status) => experiments.some((one) => one.status === status)) ?? 'done';
}

export const sumOf = <Item>(items: Item[], read: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + read(item), 0);

export function lossOf({ loss }: ExperimentSummary): string {
  return isLossName(loss) ? LOSS[loss].label : (loss ?? '');
}

function experimentEntry(experiment: ExperimentSummary): Entry {
  const { id, name, shortName, status } = experiment;
  return {
    to: `/experiments/${id}`,
    name,
    title: shortName ?? name,
    status,
    experiments: [experiment],
    problems: [],
  };
}

/** Newest first, as `all` is. A study whose problems are all in the trash has no entry. */
export function entriesOf(all: ExperimentSummary[], studies: StudySummary[]): Entry[] {
  const entries = new Map(all.map((experiment) => [experiment.id, experimentEntry(experiment)]));
  for (const study of studies) {
    const problems = study.problems.flatMap(({ experiment, label, details }, at) => {
      const entry = entries.get(experiment);
      if (!entry) return [];
      if (entry.experiments[0].shortName === null) return { ...entry, problemLabel: entry.name };
      return { ...entry, title: `Problem ${at + 1}${details && `: ${details}`}`, problemLabel: label };
    });
    if (!problems.length) continue;
    const experiments = problems.flatMap((problem) => problem.experiments);
    const { id, name } = study;
    for (const other of experiments.slice(1)) entries.delete(other.id);
    const status = statusOf(experiments);
    entries.set(experiments[0].id, {
      to: `/studies/${id}`,
      name,
      title: name,
      status,
      experiments,
      study,
      problems,
    });
  }
  return [...entries.values()];
}

/** The experiments that ticking an entry selects. A search leaves out the problems that it hides. */
export function idsOf({ study, problems, experiments }: Entry): number[] {
  return study ? problems.flatMap(idsOf) : [experiments[0].id];
}

export function filterEntries(entries: Entry[], { text, status, dataset, tag }: Filter): Entry[] {
  const words = text.toLowerCase().split(/\s+/);
  function matches({ experiments: [one], title, problemLabel }: Entry, studyText = ''): boolean {
    if ((status && one.status !== status) || (dataset && one.dataset !== dataset)) return false;
    if (tag && !one.tags.includes(tag)) return false;
    const texts = [
      `#${one.id}`,
      one.name,
      problemLabel ?? title,
      studyText,
      one.dataset,
      one.loss,
      one.notes,
      ...one.tags,
    ];
    const haystack = texts.join(' ').toLowerCase();
    return words.every((word) => haystack.includes(word));
  }
  return entries.flatMap((entry) => {
    if (!entry.study) return matches(entry) ? entry : [];
    const problems = entry.problems.filter((problem) => matches(problem, `study ${entry.name}`));
    return problems.length ? { ...entry, problems } : [];
  });
}

/** Puts "run 9" before "run 10". */
export const natural = new Intl.Collator('en', { numeric: true, sensitivity: 'base' }).compare;

const SORT_VALUES = {
  name: ({ title }: Entry) => title,
  dataset: ({ experiments }: Entry) => experiments[0].dataset,
  loss: ({ experiments }: Entry) => lossOf(experiments[0]),
  status: ({ status }: Entry) => status,
  runs: ({ experiments }: Entry) => String(sumOf(experiments, ({ runsTotal }) => runsTotal)),
  created: ({ experiments }: Entry) => experiments[0].createdAt,
};

/** The problems of a study are sorted among themselves, except by date: they start together, in the study's order. */
export function sortEntries(entries: Entry[], sort: Sort): Entry[] {
  const [valueOf, sign] = [SORT_VALUES[sort.key], sort.rising ? 1 : -1];
  return entries
    .toSorted((a, b) => sign * (natural(valueOf(a), valueOf(b)) || a.experiments[0].id - b.experiments[0].id))
    .map((entry) =>
      entry.study && sort.key !== 'created'
        ? { ...entry, problems: sortEntries(entry.problems, sort) }
        : entry,
    );
}

// A stored study is a saved comparison, which has its name and its chart, and one experiment for each problem.
import type { StudySummary } from '../../src-shared/api/studies.ts';
import { comparisonSchema, type SavedComparison } from '../../src-shared/figures/comparison.ts';
import { groupBy } from '../../src-shared/figures/groups.ts';
import { problemAsWritten } from '../../src-shared/figures/names.ts';
import { detailsLabel, problemLabels } from '../../src-shared/sweeps/study.ts';
import type { Store } from '../store/store.ts';

/** A single experiment gets its comparison too, but is listed as itself. */
export function storeStudy(store: Store, name: string, experiments: number[]): SavedComparison {
  const comparison = comparisonSchema.parse({ experiments, facet: 'problem', bestSteps: true });
  return store.transaction(() => {
    const saved = store.comparisons.save({ name, comparison });
    if (experiments.length > 1) store.experiments.joinStudy(experiments, saved.id);
    return saved;
  });
}

/** Newest first. */
export function listStudies(store: Store): StudySummary[] {
  const members = groupBy(store.experiments.studyMembers(), ({ study }) => String(study));
  return store.comparisons.list().flatMap((saved) => {
    const own = members.get(String(saved.id));
    if (!own) return [];
    const written = own.map(problemAsWritten);
    const labels = problemLabels(written);
    const problems = own.map(({ id, facts }, at) => ({
      experiment: id,
      label: labels[at],
      details: detailsLabel(written[at]),
      key: facts.key,
    }));
    return { ...saved, problems };
  });
}

import { methodKeyOf } from '../../../src-shared/figures/looks.ts';
import { stepNameOf } from '../../../src-shared/figures/names.ts';
import type { Member } from '../members.ts';
import type { Sample } from '../samples.ts';

/** In small multiples each panel is set against its own series with the baseline's method and θ, if it has one. */
export function counterpartOf(baseline: Member, panel: Member[]): Member {
  if (panel.includes(baseline)) return baseline;
  const namesakes = panel.filter((member) => methodKeyOf(member) === methodKeyOf(baseline));
  return (
    namesakes.find((member) => stepNameOf(member, 6).key === stepNameOf(baseline, 6).key) ??
    namesakes[0] ??
    baseline
  );
}

function between(from: number, to: number, share: number): number {
  return from > 0 && to > 0 ? from * (to / from) ** share : from + share * (to - from);
}

/** Goes as far as both runs do. Where their points differ, the baseline's are interpolated on the log scale. */
function divide(run: Sample, base: Sample): Sample {
  const ratios = new Float64Array(run.values.length);
  let [point, next] = [0, 0];
  for (; point < ratios.length; point++) {
    const x = run.x[point];
    while (next < base.values.length && base.x[next] < x) next++;
    if (next === base.values.length) break;
    const share = (x - base.x[next - 1]) / (base.x[next] - base.x[next - 1]);
    const divisor =
      base.x[next] === x ? base.values[next] : between(base.values[next - 1], base.values[next], share);
    ratios[point] = run.values[point] === divisor ? 1 : run.values[point] / divisor;
  }
  const isOpen = run.ending === 'running' || base.ending === 'running';
  const ending = run.ending === 'diverged' ? run.ending : isOpen ? 'running' : 'done';
  return { ...run, ending, values: ratios.subarray(0, point) };
}

/** Each run as a ratio to the baseline's run of the same seed. A seed whose baseline diverged has no ratio. */
export function ratiosTo(baseline: Sample[], samples: Sample[]): Sample[] {
  const bySeed = new Map(baseline.map((sample) => [sample.seed, sample]));
  return samples.flatMap((sample) => {
    const base = bySeed.get(sample.seed);
    const ratio = base && base.ending !== 'diverged' ? divide(sample, base) : null;
    return ratio?.values.length ? [ratio] : [];
  });
}

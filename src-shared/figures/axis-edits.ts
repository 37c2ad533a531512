// An axis's label, range and scale belong to the quantity that it shows. They are put aside while it shows another one.
import { keyOfRef, type Comparison } from './comparison.ts';
import type { AxisEdit } from './edits.ts';
import type { Figure } from './figure.ts';

type Shown = Pick<Figure, 'metric' | 'unit'>;

/** Saved comparisons hold these keys, so their spelling must not change. */
function axisKeys(comparison: Comparison, shown: Shown): Record<'x' | 'y', string> {
  const { view = 'traces', y: metric = shown.metric, x: unit = shown.unit, by = [], baseline } = comparison;
  if (view === 'traces' || view === 'overview')
    return { x: `x ${unit}`, y: `y ${metric}${baseline ? ` / ${keyOfRef(baseline)}` : ''}` };
  if (view === 'profile') return { x: 'profile x', y: 'profile y' };
  return {
    x: `${view} x ${by[0] ?? ''}`,
    y: view === 'cost' ? `cost y ${metric} ${unit}` : `landscape y ${by[1] ?? ''}`,
  };
}

/**
 * The comparison after `changes`. An axis that comes to show another quantity gets the edits that it last had for that
 * quantity. `shown` is what the figure has on its axes where the comparison leaves the choice to it.
 */
export function withAxesChanged(before: Comparison, changes: Partial<Comparison>, shown: Shown): Comparison {
  const after = { ...before, ...changes };
  const [from, to] = [axisKeys(before, shown), axisKeys(after, shown)];
  const aside = new Map(Object.entries(before.edits?.otherAxes ?? {}));
  function swap(axis: 'x' | 'y', own: AxisEdit): AxisEdit {
    if (Object.values(own).some(Boolean)) aside.set(from[axis], own);
    const next = aside.get(to[axis]) ?? {};
    aside.delete(to[axis]);
    return next;
  }
  const x = swap('x', { label: after.edits?.xLabel, range: after.xRange });
  const y = swap('y', { label: after.edits?.yLabel, range: after.yRange, scale: after.yScale });
  const otherAxes = aside.size ? Object.fromEntries(aside) : undefined;
  return {
    ...after,
    ...{ xRange: x.range, yRange: y.range, yScale: y.scale },
    edits: { ...after.edits, xLabel: x.label, yLabel: y.label, otherAxes },
  };
}

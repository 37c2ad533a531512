// The one loop of all built-in methods. Its speed is limited by vectors of two doubles, and on wide data by cache misses.
// These changes are not worth their cost. Each was timed in turns with this loop, some on an AMD EPYC:
//
// - Interleaving two seeds, or starting the next row before the slope is known, gains 3% or less, and often loses.
// - Prefetching the state, or prefetching rows in other patterns, gains 5% or less, and often loses.
// - Wider index loads, unrolling, sums in pairs and cheaper addresses gain 4% or less.
// - More trace points in a pass, or smaller blocks, are slower on news20.
// - Renumbering features by frequency gains up to about a tenth, on news20.
// - V8's --experimental-wasm-revectorize gains about 20% on protein.val and mnist.scale.t, and 4% on all-ones data,
//   but exact results would then rest on an experimental compiler pass.
//
// Fused multiply-adds are ruled out, because they would make the results depend on the processor.
import { chooseTheta } from './adaptive';
import { tick } from './catch-up';
import { evaluateRow, holdInnovation, innovate } from './innovation';
import {
  clocks,
  decay,
  factors,
  hasTable,
  isAdaptive,
  keepsOwnRow,
  recent,
  refreshCounts,
  refreshRows,
  rows,
  scalesStep,
  storedL2,
} from './inputs';
import { isExplicit, resetScales } from './lazy';
import { prefetch } from './prefetch';
import { stepEveryFeature } from './prox';
import { splat } from './simd';
import { drift, push, pushHeld, setLambda, setRho } from './step';
import { keepHistory, noteIterate, stepOnHistory } from './stored-l2';
import { keepRow } from './table';
import { factorOf, visited } from './visits';

/** Takes a step, once its rows are evaluated, with all that plain SVAG does not need. */
function stepWithExtras(visits: usize, size: u32, share: v128): void {
  if (recent) noteIterate();
  if (isAdaptive) chooseTheta(visits, size);
  if (decay !== 0 || scalesStep) setRho();
  if (storedL2 !== 0) stepOnHistory(visits, size);

  drift(true);
  for (let r: u32 = 0; r < size; r++)
    pushHeld(visited(visits, r), r, splat(factorOf(visits, r) / size), share);
  if (isExplicit()) {
    if (clocks) tick();
    else stepEveryFeature();
    resetScales();
  }
  for (let r: u32 = 0; storedL2 !== 0 && keepsOwnRow && r < size; r++) keepHistory(visited(visits, r));
}

/** With `hasExtras` false, the compiler leaves out all that plain SVAG does not need. */
function loop(visits: usize, from: f64, steps: u32, size: u32, hasExtras: bool): void {
  const share = splat(keepsOwnRow ? 1 / f64(rows) : 0);
  const end = visits + steps * size * 4;
  let refreshed = refreshRows;
  let fetched = visits;

  for (let k: u32 = 0; k < steps; k++, visits += size * 4) {
    const refreshes = hasExtras && refreshCounts ? load<u32>(refreshCounts + k * 4) : 0;
    if (hasExtras && (decay !== 0 || scalesStep)) setLambda(from + k * size);

    for (let r: u32 = 0; r < refreshes; r++) evaluateRow(visited(refreshed, r), size + r);
    if (hasExtras) {
      for (let r: u32 = 0; r < size; r++) {
        if (visits + r * 4 === fetched) fetched = prefetch(fetched, end);
        holdInnovation(visited(visits, r), r);
      }
      stepWithExtras(visits, size, share);
    } else {
      if (visits === fetched) fetched = prefetch(fetched, end);
      const i = visited(visits, 0);
      innovate(i);
      drift(false);
      push(i, share);
    }
    for (let r: u32 = 0; r < refreshes; r++) keepRow(visited(refreshed, r), size + r);
    refreshed += refreshes * 4;
  }
}

/**
 * Takes `steps` steps of any method in every lane, the first at iteration `from`. Each is on the next `size` rows that
 * are listed at `visits`; with none it follows g alone.
 */
export function iterate(visits: usize, from: f64, steps: u32, size: u32): void {
  const isPlain = size === 1 && hasTable && !isExplicit() && !isAdaptive && decay === 0;
  if (isPlain && !factors && !refreshCounts) loop(visits, from, steps, 1, false);
  else loop(visits, from, steps, size, true);
}

/** Rung k of the ladder is the step √2ᵏ/L. The search starts at the paper's 0.5/L. */
const RUNGS = { lowest: -60, start: -2, highest: 40 };
/** On one seed, every second rung is tried, this far to each side of the best. */
const SURVEY = [-4, -2, 0, 2, 4];
/** Then the best meets its neighbours on more seeds, and with them every rung that is within `close` of it. */
const HEATS = [
  { seeds: 3, close: 1.3 },
  { seeds: 7, close: 1.2 },
];
export const PILOT_SEEDS = HEATS[HEATS.length - 1].seeds;

/** A run to make: the rung, and which of the pilot's seeds. */
export interface Probe {
  rung: number;
  turn: number;
}

/** It yields the runs that it needs next, is sent their scores, and ends with its choice. */
export type StepSearch = Generator<Probe[], { rung: number; edge?: 'smallest' | 'largest' }, number[]>;

export function stepAt(rung: number, L: number): number {
  // Math.pow may round differently from one processor to the next, but not for a whole power of two.
  return ((rung % 2 ? Math.SQRT2 : 1) * 2 ** Math.floor(rung / 2)) / L;
}

/** Searches outwards until the best rung has a worse neighbour on both sides. A lower score is better. */
export function* searchStep(): StepSearch {
  const scores = new Map<number, number[]>();
  const seedsAt = (rung: number): number => scores.get(rung)?.length ?? 0;
  const tried = (seeds: number): number[] => [...scores.keys()].filter((rung) => seedsAt(rung) >= seeds);

  /** The median over the first seeds. One divergence, on any seed, rules a rung out. */
  function scoreAt(rung: number, seeds: number): number {
    const own = scores.get(rung) ?? [];
    return own.includes(Infinity) ? Infinity : own.slice(0, seeds).sort((a, b) => a - b)[seeds >> 1];
  }

  /** Of equals, the nearest to the start; but where all diverge, the smallest. */
  function bestOn(seeds: number): number {
    const remoteness = (rung: number): number =>
      scoreAt(rung, seeds) === Infinity ? rung : Math.abs(rung - RUNGS.start + 0.25);
    return tried(seeds).sort(
      (a, b) => scoreAt(a, seeds) - scoreAt(b, seeds) || remoteness(a) - remoteness(b),
    )[0];
  }

  /** Brings the rungs up to so many seeds, and tells whether that took any run. */
  function* fill(rungs: number[], seeds: number): Generator<Probe[], boolean, number[]> {
    const probes = [...new Set(rungs)]
      .filter((rung) => rung >= RUNGS.lowest && rung <= RUNGS.highest)
      .flatMap((rung) => Array.from({ length: seeds }, (_, turn) => ({ rung, turn })).slice(seedsAt(rung)));
    if (!probes.length) return false;
    const results = yield probes;
    probes.forEach(({ rung }, at) => scores.set(rung, [...(scores.get(rung) ?? []), results[at]]));
    return true;
  }

  let best = RUNGS.start;
  const around = (offsets: number[]): number[] => offsets.map((offset) => best + offset);
  while (yield* fill(around(SURVEY), 1)) best = bestOn(1);

  let before = 1;
  for (const { seeds, close } of HEATS) {
    const contenders = (): number[] => [
      best,
      ...tried(before).filter((rung) => scoreAt(rung, before) < close * scoreAt(best, before)),
      ...around([-1, 1]).filter((rung) => before === 1 || seedsAt(rung) < before),
    ];
    while (yield* fill(contenders(), seeds)) best = bestOn(seeds);
    before = seeds;
  }
  if (best === RUNGS.lowest) return { rung: best, edge: 'smallest' };
  return best === RUNGS.highest ? { rung: best, edge: 'largest' } : { rung: best };
}

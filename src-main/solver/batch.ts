import type { TraceColumn } from '../../src-shared/run.ts';

/** What one run measures at a trace point. */
export type Point = Partial<Record<TraceColumn, number>>;

/** Runs of one method and seed, which visit the same rows and so advance together. A batch only steps. */
export interface Batch {
  /** Runs at most `iterations` iterations, and returns how many it ran. */
  advance(iterations: number): number;
  /** A point for each run. Its `theta` is a sum over the iterations since the last call. */
  measure(): Point[];
  /** A run's x at the last `measure`. */
  iterate(run: number): Float64Array;
}

/** What a batch needs beside its problem and its runs. */
export interface BatchOptions {
  /** For `sampling: "weights"`. */
  weights?: number[];
  /** x*, for the metrics that need it. */
  optimum?: Float64Array;
}

/** The most iterations in one `advance`. */
export const SLICE = 2048;

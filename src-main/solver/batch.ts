import type { ByColumn } from '../../src-shared/sweeps/trace.ts';

/** What all the runs of a sweep have in common beside their problem. */
export interface RunSettings {
  epochs: number;
  /** A run also ends at its first trace point with this many passes. */
  passes?: number;
  pointsPerEpoch: number;
  tolerance?: number;
  /** Go on past the tolerance, until the run has shown that it stays down. */
  staysDown?: boolean;
  /** For `sampling: "weights"`. */
  weights?: number[];
  /** x*, for the metrics that need it. */
  optimum?: Float64Array;
}

/** What one run measures at a trace point. Its `theta` is a sum over the iterations since the previous one. */
export type Point = ByColumn<number>;

/** A trace point of every run in a batch. */
export interface Measurement {
  iteration: number;
  points: Point[];
  /** A run's x there; it can be asked for until the batch is used again. */
  iterate(run: number): Float64Array;
}

/** Runs of one method and seed, which visit the same rows and so advance together. A batch never decides to stop. */
export interface Batch {
  /** Runs at most `iterations` iterations, and returns how many it ran. */
  advance(iterations: number): number;
  /** Takes a trace point, and returns those that are ready: some may wait for a later call, unless this is the last. */
  measure(isLast: boolean): Measurement[];
}

/** The most iterations in one `advance`. */
export const SLICE = 2048;

import { readFileSync } from 'node:fs';
import type { LossName } from '../../src-shared/problems/losses.ts';
import { variantFile, type Variant } from './variants.ts';

/** The functions of assembly/index.ts. */
export interface Kernel {
  clear(address: number, bytes: number): void;
  start(x0: number): void;
  iterate(visits: number, from: number, steps: number, size: number): void;
  clearEstimate(): void;
  extrapolate(weight: number): void;
  fold(): void;
  refresh(start: number, end: number): void;
  copyIterates(address: number, stride: number): void;
  startEvaluation(): void;
  sumPatterns(): void;
  evaluateBlock(start: number, count: number): void;
  finishEvaluation(): void;
  scoreBlock(start: number, count: number): void;
}

/** Values for the variables of assembly/inputs.ts. */
export type Inputs = Record<string, number | boolean>;

/** The slots of assembly/lanes.ts that are used from outside, and how many there are in all. */
export const SLOT = { step: 0, weight: 1, thetaSum: 2, count: 10 };

/** The entries of `sums`, as in assembly/evaluate.ts. */
export const SUM = {
  loss: 0,
  penalty: 1,
  squaredGradient: 2,
  nonzeros: 3,
  testLoss: 4,
  mistakes: 5,
  count: 6,
};

/** The constant of assembly/losses.ts that stands for each loss. */
const LOSS_CONSTANTS: Record<LossName, string> = {
  logistic: 'LOGISTIC',
  'squared-hinge': 'SQUARED_HINGE',
  'least-squares': 'LEAST_SQUARES',
};

const modules = new Map<string, WebAssembly.Module>();

/** A fresh instance of the kernel. */
export function instantiate(
  variant: Variant,
  memory: WebAssembly.Memory,
  loss: LossName,
  inputs: Inputs,
): Kernel {
  const file = variantFile(variant);
  const module = modules.get(file) ?? new WebAssembly.Module(readFileSync(file));
  modules.set(file, module);
  const { exports } = new WebAssembly.Instance(module, { env: { memory } });
  const code = exports[LOSS_CONSTANTS[loss]] as WebAssembly.Global | undefined;
  if (!code) throw new Error(`The kernel does not implement the loss "${loss}".`);
  for (const [name, value] of Object.entries({ ...inputs, loss: code.value }))
    (exports[name] as WebAssembly.Global).value = Number(value);
  return exports as unknown as Kernel;
}

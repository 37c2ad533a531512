import { formatNumber } from '../../src-shared/text/numbers.ts';
import { DIVERGED, WANDERS, type StabilityMap } from '../../src-shared/theory/stability-map.ts';

export interface Cell {
  column: number;
  row: number;
}

/** "θ = 50 = 0.5n, λ = 0.02/L". */
export function cellName({ thetas, steps, n, L }: StabilityMap, { column, row }: Cell): string {
  const theta = thetas[column];
  const share = theta === n ? 'n' : `${formatNumber(theta / n, 5)}n`;
  const spellings = theta === 0 || theta === 1 ? [theta] : [formatNumber(theta, 6), share];
  return `θ = ${spellings.join(' = ')}, λ = ${formatNumber(steps[row] * L)}/L`;
}

export function cellReading({ values }: StabilityMap, { column, row }: Cell): string {
  const value = values[row][column];
  if (value === null) return 'not run yet';
  if (value === WANDERS) return 'wanders, and does not converge';
  if (value >= DIVERGED) return 'diverged';
  return `${formatNumber(value)}, ${value < 0 ? 'converging' : 'not converging'}`;
}

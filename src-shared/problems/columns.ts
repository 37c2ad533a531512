import { countOf } from '../text/numbers.ts';
import type { ColumnSummary } from './dataset.ts';

/** "text, 8 values". */
export function typeWords({ type, distinct }: ColumnSummary): string {
  return type === 'text' ? `text, ${countOf(distinct ?? 0, 'value')}` : 'number';
}

/** "feature", or "left out: identifiers". */
export function roleWords({ role, skipped }: ColumnSummary): string {
  if (role !== 'ignored') return role;
  return skipped ? `left out: ${skipped}` : 'left out';
}

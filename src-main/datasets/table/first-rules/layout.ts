// This folder reads a table as version 0.1 did, so that an experiment of that version resumes on the matrix that it
// began with. It reads only files that version accepted, and so explains nothing. What it gives must never change.
import type { ReadOptions } from '../../../../src-shared/problems/dataset.ts';
import { holdsText, holdsValue } from '../cells.ts';
import { countIn, gridsOf, valueColumns } from '../grid.ts';
import { headerAmong, isAxis, isCounting } from '../header.ts';
import { layoutFrom, type Layout } from '../layout.ts';
import { isComment } from '../records.ts';

export function firstLayout(lines: string[], read: ReadOptions): Layout | null {
  const [grid] = gridsOf(lines, read, (cells) => cells.filter(holdsValue).length);
  const { records } = grid;
  const valued = grid.width > 1 ? valueColumns(grid) : [];
  let start = records.findIndex(
    (one) => !isComment(one) && countIn(one, valued, holdsValue) > countIn(one, valued, holdsText),
  );
  if (start < 0) return null;
  const first = records[start];
  let header = read.header === false ? null : headerAmong(records.slice(0, start), first);
  const isNamed =
    read.header ?? ((countIn(first, valued, holdsText) > 0 && isAxis(first)) || isCounting(first));
  if (!header && isNamed && start + 1 < records.length) header = records[start++];
  return layoutFrom(grid, start, header);
}

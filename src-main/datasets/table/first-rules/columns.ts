import type { ReadOptions } from '../../../../src-shared/problems/dataset.ts';
import { FileFault } from '../../wording.ts';
import { holdsNumber, holdsText, holdsValue, isVoid, truthOf } from '../cells.ts';
import type { CodedColumn } from '../coding.ts';
import { findColumn } from '../columns.ts';
import { namedAsLabel } from '../label-names.ts';
import type { Layout } from '../layout.ts';

type Sampled = CodedColumn & { cells: string[] };

export function refusal(line?: number): FileFault {
  return new FileFault('version 0.1 could not read this table. Leave out the read option "rules".', line);
}

/** Each column's role and type, judged by the first rows alone. */
export function firstColumns({ width, header, sample }: Layout, read: ReadOptions): CodedColumn[] {
  const columns = Array.from({ length: width }, (_, at): Sampled => {
    const name = header?.cells[at] ?? '';
    const cells = sample.map((record) => record.cells[at] ?? '');
    const mayNameRows = header && at === 0 && /^(Unnamed: 0)?$/.test(name) && !read.ignoreColumns;
    const isSkipped =
      (!name && !cells.some(Boolean)) || (mayNameRows && new Set(cells).size === cells.length);
    return {
      name,
      position: at + 1,
      type: 'number',
      role: isSkipped ? 'ignored' : 'feature',
      missing: 0,
      cells,
    };
  });
  for (const wanted of read.ignoreColumns ?? [])
    findColumn(columns, wanted, 'ignoreColumns').role = 'ignored';
  const label =
    read.labelColumn === undefined ? guess(columns) : findColumn(columns, read.labelColumn, 'labelColumn');
  label.role = 'label';
  if (label.cells.some((cell) => !isVoid(cell) && !holdsNumber(cell) && cell !== label.name))
    label.type = 'text';
  return columns.map(({ name, position, type, role, missing }) => ({ name, position, type, role, missing }));
}

function guess(columns: Sampled[]): Sampled {
  const open = columns.filter(({ role }) => role === 'feature');
  const found = [
    namedAsLabel(open),
    open.filter(({ cells }) => cells.filter(holdsText).length > cells.filter(holdsValue).length),
    open.filter((one, at) => at % (open.length - 1) === 0 && holdsClasses(one)),
  ].find(({ length }) => length > 0);
  if (found?.length !== 1) throw refusal();
  return found[0];
}

function holdsClasses({ cells }: Sampled): boolean {
  const classes = [...new Set(cells)];
  const isClass = (cell: string): boolean =>
    /^[+-]?\d+([.,]0+)?(e\+0+)?$/i.test(cell) || truthOf(cell) !== undefined;
  return (
    classes.length > 1 &&
    classes.length <= Math.min(26, Math.max(2, cells.length / 2)) &&
    classes.every(isClass)
  );
}

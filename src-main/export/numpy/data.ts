import type { LinearProblem, ProblemFacts } from '../../../src-shared/problems/problem.ts';
import type { Layout } from '../../datasets/table/layout.ts';

import { indent, lines, literal } from './python.ts';
import { tableCode } from './table.ts';

const BYTES = String.raw`path = sys.argv[1] if len(sys.argv) > 1 else DATA
mismatch = f"{path} is not the data of this run, or is written in a way that this script cannot read."
with open(path, "rb") as file:
    raw = file.read()
for magic, codec in ((b"\x1f\x8b", gzip), (b"BZh", bz2), (b"\xfd7zXZ", lzma)):
    if raw.startswith(magic):
        raw = codec.decompress(raw)`;

const GUESSED_ENCODING = String.raw`"utf-16" if raw[:2] in (b"\xff\xfe", b"\xfe\xff") else "utf-8-sig"`;

const LIBSVM = String.raw`labels, entries = [], []
for line in text.splitlines():
    row = re.match(r"\s*([-+]?\.?\d\S*)((?:\s+\w+\s*:[^#]*)?)\s*(#|$)", line)
    if row:
        entries += [(len(labels), int(j), float(v)) for j, v in re.findall(r"(\d+)\s*:\s*(\S+)", row[2])]
        labels.append(float(row[1]))
rows, columns, values = map(np.array, zip(*entries))`;

function libsvmCode({ read }: LinearProblem): string {
  return lines(
    read.decimal === ',' && 'text = text.replace(",", ".")',
    LIBSVM,
    `columns -= ${read.indexBase ?? 'min(columns.min(), 1)'}`,
    'rows, columns, values = (array[values != 0] for array in (rows, columns, values))',
  );
}

const SCALE_FEATURES = `largest = np.zeros(N)
np.maximum.at(largest, columns, abs(values))
values /= largest[columns]`;

const INTERCEPT = `rows, columns, values = np.r_[rows, 0:n], np.r_[columns, [N - 1] * n], np.r_[values, [1.0] * n]
by_row = np.argsort(rows, kind="stable")
rows, columns, values = rows[by_row], columns[by_row], values[by_row]`;

/** From the file to the targets `b`, and to the matrix as `rows`, `columns` and `values` with an item for each entry. */
export function dataCode(problem: LinearProblem, facts: ProblemFacts, layout: Layout | null): string {
  const { encoding } = problem.read;
  const positive = facts.positiveLabels?.map(literal).join(', ');
  return lines(
    BYTES,
    `text = raw.decode(${encoding ? literal(encoding) : GUESSED_ENCODING}, "replace")`,
    'try:',
    indent(layout ? tableCode(layout, problem, facts) : libsvmCode(problem)),
    'except (ValueError, IndexError):\n    sys.exit(mismatch)',
    'if len(labels) != n or columns.max(initial=0) >= N:\n    sys.exit(mismatch)',
    problem.scaleFeatures && SCALE_FEATURES,
    problem.normalizeRows && 'values /= np.sqrt(np.bincount(rows, values**2))[rows]',
    problem.intercept && INTERCEPT,
    'starts = np.searchsorted(rows, np.arange(n + 1))',
    positive ? `b = np.where(np.isin(labels, [${positive}]), 1.0, -1.0)` : 'b = np.array(labels)',
  );
}

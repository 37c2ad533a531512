import type { LinearProblem, ProblemFacts } from '../../../src-shared/problem.ts';
import { lines, literal } from './python.ts';

const TEXT = String.raw`path = sys.argv[1] if len(sys.argv) > 1 else DATA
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
        entries += [(len(labels), j, v) for j, v in re.findall(r"(\d+)\s*:\s*(\S+)", row[2])]
        labels.append(float(row[1]))
rows, columns, values = (np.array([kind(e[c]) for e in entries], kind) for c, kind in enumerate((int, int, float)))`;

/** Reads the file into `labels`, and `rows`, `columns` and `values` with one item for each entry. */
export function readingCode({ read }: LinearProblem): string {
  return lines(
    TEXT,
    `text = raw.decode(${read.encoding ? literal(read.encoding) : GUESSED_ENCODING}, "replace")`,
    read.decimal === ',' && 'text = text.replace(",", ".")',
    LIBSVM,
    `columns -= ${read.indexBase ?? 'columns.min(initial=1)'}`,
  );
}

const SCALE_FEATURES = `largest = np.zeros(N)
np.maximum.at(largest, columns, abs(values))
values /= largest[columns]`;

const INTERCEPT = `rows, columns, values = np.r_[rows, 0:n], np.r_[columns, [N - 1] * n], np.r_[values, [1.0] * n]
by_row = np.argsort(rows, kind="stable")
rows, columns, values = rows[by_row], columns[by_row], values[by_row]`;

const MISMATCH =
  'sys.exit(f"{path} is not the data of this run, or is written in a way that this script cannot read.")';

/** From the entries to the problem's matrix and targets, checked against what the lab found. */
export function matrixCode(problem: LinearProblem, facts: ProblemFacts, smoothness: number): string {
  const positive = facts.positiveLabels?.map(literal).join(', ');
  return lines(
    'rows, columns, values = (array[values != 0] for array in (rows, columns, values))',
    'if len(labels) != n or columns.max(initial=0) >= N:',
    `    ${MISMATCH}`,
    problem.scaleFeatures && SCALE_FEATURES,
    problem.normalizeRows && 'values /= np.sqrt(np.bincount(rows, values**2))[rows]',
    problem.intercept && INTERCEPT,
    'starts = np.searchsorted(rows, np.arange(n + 1))',
    positive ? `b = np.where(np.isin(labels, [${positive}]), 1.0, -1.0)` : 'b = np.array(labels)',
    `smoothness = ${smoothness} * np.bincount(rows, values**2, n) + gamma`,
    'if abs(smoothness.mean() / mean_L - 1) > 1e-9:',
    `    ${MISMATCH}`,
  );
}

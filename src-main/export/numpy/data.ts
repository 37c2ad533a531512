import type { LinearProblem, ProblemFacts } from '../../../src-shared/problems/problem.ts';
import { NOT_DATA } from '../../datasets/compression/zip-members.ts';
import type { Origin } from '../../sweeps/opened.ts';
import { indent, lines, literal, type Piece } from './python.ts';
import { tableArguments, tableCode } from './table.ts';
import { indicatorsOf } from '../../sweeps/scaling.ts';

/** How the training and test tables were encoded. LibSVM files have neither. */
export type Tables = Pick<Origin, 'table' | 'testTable'>;

const BYTES = String.raw`def text_of(path):
    with open(path, "rb") as file:
        raw = file.read()
    for magic, codec in ((b"\x1f\x8b", gzip), (b"BZh", bz2), (b"\xfd7zXZ", lzma)):
        if raw.startswith(magic):
            raw = codec.decompress(raw)
    if raw.startswith(b"PK\x03\x04"):
        archive = zipfile.ZipFile(io.BytesIO(raw))
        not_data = [  # signs that a member is not the data, the surest first
${NOT_DATA.map(({ source }) => `            r"${source}",`).join('\n')}
        ]
        raw = archive.read(min(archive.namelist(), key=lambda name: [bool(re.search(sign, name, re.I)) for sign in not_data]))`;

const GUESSED_ENCODING = String.raw`    if raw[:2] in (b"\xff\xfe", b"\xfe\xff"):
        return raw.decode("utf-16")
    try:
        return raw.decode("utf-8-sig")
    except UnicodeDecodeError:
        return raw.decode("windows-1252", "replace")`;

function libsvmCode({ read }: LinearProblem): string {
  return String.raw`def read(path):
    labels, entries = [], []
    for line in text_of(path)${read.decimal === ',' ? '.replace(",", ".")' : ''}.splitlines():
        row = re.match(r"\s*([-+]?\.?\d\S*)((?:\s+\w+\s*:[^#]*)?)\s*(#|$)", line)
        if row:
            entries += [(len(labels), int(j), float(v)) for j, v in re.findall(r"(\d+)\s*:\s*(\S+)", row[2])]
            labels.append(float(row[1]))
    return labels, *map(np.array, zip(*entries))`;
}

const TAKE = `def take(chosen, labels, rows, columns, values):
    kept = chosen[rows]
    return np.array(labels)[chosen], (np.cumsum(chosen) - 1)[rows[kept]], columns[kept], values[kept]`;

/** Leaves `training`, and `test` if there is a test set. */
function loadCode(
  { read, test, holdOut }: LinearProblem,
  facts: ProblemFacts,
  { table, testTable }: Tables,
): string {
  const { n, testRows = 0 } = facts;
  const rows = holdOut ? n + testRows : n;
  const reading = lines(
    `training = read(path${table ? `, ${tableArguments(table, rows)}` : ''})`,
    test &&
      `test = read(sys.argv[2] if len(sys.argv) > 2 else TEST${testTable ? `, ${tableArguments(testTable, testRows)}` : ''})`,
  );
  return lines(
    'path = sys.argv[1] if len(sys.argv) > 1 else DATA',
    'mismatch = f"{path} is not the data of this run, or is written in a way that this script cannot read."',
    `try:\n${indent(reading)}\nexcept (ValueError, IndexError):\n    sys.exit(mismatch)`,
    `base = ${table ? 0 : (read.indexBase ?? 'min(training[2].min(), 1)')}`,
    `if len(training[0]) != ${rows} or training[2].max() - base >= N${test ? ` or len(test[0]) != ${testRows}` : ''}:`,
    '    sys.exit(mismatch)',
    holdOut !== undefined &&
      `held = np.isin(np.arange(${rows}), np.random.RandomState(0).permutation(${rows})[:${testRows}])\n` +
        'training, test = take(~held, *training), take(held, *training)',
  );
}

const DENSE = `def dense(labels, rows, columns, values):
    A, known = np.zeros((len(labels), N)), columns - base < N
    A[rows[known], columns[known] - base] = values[known]
    return A`;

const STANDARDISE = `A = dense(*training)
centre, variance, error = A.mean(axis=0), A.var(axis=0), len(A) * np.finfo(float).eps
divisor = np.sqrt(variance) * (variance > error * variance + (error * centre) ** 2)  # 0 if constant but for rounding`;

const LARGEST = `divisor = np.zeros(N)
np.maximum.at(divisor, training[2] - base, abs(training[3]))`;

/** Defines `prepare`, which scales rows by the training rows' figures. */
function prepareCode(problem: LinearProblem, { positiveLabels }: ProblemFacts, { table }: Tables): Piece[] {
  const { standardizeFeatures, scaleFeatures, normalizeRows, intercept } = problem;
  const positive = positiveLabels?.map(literal).join(', ');
  const isText = typeof positiveLabels?.[0] === 'string';
  const spared = standardizeFeatures === 'numbers' && table ? indicatorsOf(table) : [];
  const targets = problem.centerTargets ? 'np.array(labels) - np.mean(training[0])' : 'np.array(labels)';
  const body = lines(
    standardizeFeatures
      ? 'A = np.where(divisor > 0, (dense(labels, rows, columns, values) - centre) / divisor, 0)\n' +
          'rows, columns = np.nonzero(A)\nvalues = A[rows, columns]'
      : 'seen = (values != 0) & np.isin(columns - base, np.flatnonzero(divisor))\n' +
          'rows, columns, values = rows[seen], columns[seen] - base, values[seen]',
    scaleFeatures && !standardizeFeatures && 'values = values / divisor[columns]',
    normalizeRows && 'values = values / np.sqrt(np.bincount(rows, values**2))[rows]',
    intercept &&
      'every = np.arange(len(labels))\nby_row = np.argsort(np.r_[rows, every], kind="stable")\n' +
        'rows, columns, values = (np.r_[old, new + 0 * every][by_row] for old, new in ((rows, every), (columns, N - 1), (values, 1.0)))',
    isText &&
      Boolean(problem.test) &&
      'known = {label.lower().removesuffix("."): label for label in training[0]}\n' +
        'labels = [label if label in known.values() else known.get(label.lower().removesuffix("."), label) for label in labels]',
    `return rows, columns, values, ${positive ? `np.where(np.isin(labels, [${positive}]), 1.0, -1.0)` : targets}`,
  );
  return [
    Boolean(standardizeFeatures) && DENSE,
    standardizeFeatures ? STANDARDISE : LARGEST,
    spared.length > 0 &&
      `indicators = [${spared.join(', ')}]\ncentre[indicators], divisor[indicators] = 0, A[:, indicators].max(axis=0)`,
    `def prepare(labels, rows, columns, values):\n${indent(body)}`,
  ];
}

/** From the file to the targets `b`, and to the matrix as `rows`, `columns` and `values` with an item for each entry. */
export function dataCode(problem: LinearProblem, facts: ProblemFacts, tables: Tables): Piece[] {
  const { encoding } = problem.read;
  return [
    lines(
      BYTES,
      encoding
        ? `    return raw.decode(${literal(encoding)}, "replace").lstrip("\\ufeff")`
        : GUESSED_ENCODING,
    ),
    ...(tables.table ? tableCode(tables.table, tables.testTable, problem) : [libsvmCode(problem)]),
    problem.holdOut !== undefined && TAKE,
    loadCode(problem, facts, tables),
    ...prepareCode(problem, facts, tables),
    lines(
      'rows, columns, values, b = prepare(*training)',
      facts.testRows !== undefined && 'test_rows, test_columns, test_values, test_b = prepare(*test)',
      'starts = np.searchsorted(rows, np.arange(n + 1))',
    ),
  ];
}

import type { LinearProblem } from '../../../src-shared/problems/problem.ts';
import type { CodedColumn, TableCoding } from '../../datasets/table/coding.ts';
import { lines, literal } from './python.ts';

const VALUE = String.raw`def clean(cell):
    return " ".join(unicodedata.normalize("NFC", cell).split())


def is_missing(cell):
    return cell.lower() in MISSING


def number(cell):
    """NaN for a cell that holds none."""
    bare = re.sub(r"[\s'’%$€£¥₹()=\"]", "", cell.replace("−", "-"))
    if COMMA and ("," in bare or re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+", bare)):
        bare = bare.replace(".", "").replace(",", ".")
    try:
        value = float({"true": 1, "false": 0}.get(bare.lower(), bare.replace(",", "")))
        return value * (-1 if cell[0] == "(" else 1) / (100 if "%" in cell else 1)
    except ValueError:
        return np.nan`;

const ARFF = String.raw`def split(text, first_line):
    word = r"""'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"|[^\s,{}]+"""
    def cells(line):
        words = re.findall(word, re.sub(r",?\s*\{[\d.]+\}\s*$", "", line))
        return [re.sub(r"\\(.)", r"\1", w[1:-1]) if w[0] in "'\"" else "" if w == "?" else w for w in words]
    lines = [line.strip() for line in text.splitlines()]
    kinds = [re.sub(rf"^\S+\s+({word})\s*", "", line) for line in lines[: first_line - 1] if line.lower().startswith("@attribute")]
    absent = [cells(kind)[0] if kind[0] == "{" else "" if kind.lower().startswith(("string", "date")) else "0" for kind in kinds]
    for line in lines[first_line - 1 :]:
        if line.startswith("{"):
            given = dict(zip(map(int, cells(line)[::2]), cells(line)[1::2]))
            yield [given.get(j, cell) for j, cell in enumerate(absent)]
        elif line and line[0] != "%":
            yield cells(line)`;

function splitCode({ separator }: TableCoding): string {
  if (!separator) return ARFF;
  return lines(
    'def split(text, first_line):',
    '    lines = text.splitlines(True)[first_line - 1 :]',
    separator === ' ' && '    lines = [" ".join(line.split()) for line in lines]',
    `    records = csv.reader(lines, delimiter=${literal(separator)}, skipinitialspace=True)`,
    String.raw`    return (record for record in records if any(record) and not re.match(r"#(\s|$)", record[0]))`,
  );
}

const READ = `def read(path, first_line, width, label_at, positions, count):
    labels, entries = [], []
    for record in split(text_of(path), first_line):
        record = [clean(cell) for cell in (filter(None, record) if any(record[width:]) else record)]
        if len(labels) == count or len(record) <= max(label_at, *positions) or record[label_at] == LABEL_NAME:
            continue
        label = record[label_at] if TEXT_LABELS else number(record[label_at])
        if label != label or is_missing(record[label_at]):
            continue
        row, first, is_whole = [], 0, True
        for j, coding in zip(positions, CODINGS):
            if isinstance(coding, dict):
                is_whole &= not is_missing(record[j])
                row += [(len(labels), first + coding[record[j]], 1.0)] if record[j] in coding else []
                first += len(coding)
            else:
                value = number(record[j])
                is_whole &= value == value
                row.append((len(labels), first, value if value == value else coding))
                first += 1
        if is_whole or not DROP_INCOMPLETE:
            labels.append(label)
            entries += row
    return labels, *map(np.array, zip(*entries))`;

/** Runs of neighbours as ranges, since a table may have thousands of columns. */
function positionList(positions: number[]): string {
  const starts = positions.filter((position, index) => positions[index - 1] !== position - 1);
  const ends = positions.filter((position, index) => positions[index + 1] !== position + 1);
  return `[${starts.map((start, index) => `*range(${start}, ${ends[index] + 1})`).join(', ')}]`;
}

function labelOf({ columns }: TableCoding): CodedColumn {
  return columns.find(({ role }) => role === 'label') as CodedColumn;
}

/** What `read` takes after the path. A test file's features come in the order of the training file's. */
export function tableArguments(table: TableCoding, rows: number): string {
  const features = table.columns.filter(({ role }) => role === 'feature');
  const ordered = features.toSorted((a, b) => (a.like ?? a.position) - (b.like ?? b.position));
  const positions = positionList(ordered.map(({ position }) => position - 1));
  return [table.firstLine, table.columns.length, labelOf(table).position - 1, positions, rows].join(', ');
}

/** Defines `read`, which gives the labels and the entries as the lab read them. */
export function tableCode(table: TableCoding, { read }: LinearProblem): string[] {
  const python = (truth: boolean): string => (truth ? 'True' : 'False');
  const codings = table.columns
    .filter(({ role }) => role === 'feature')
    .map(({ categories, mean = 0 }) =>
      categories
        ? `{${categories.map((name, rank) => `${literal(name)}: ${rank}`).join(', ')}}`
        : literal(mean),
    );
  const { name, type } = labelOf(table);
  const missing = table.separator && !read.rules ? '"", "?", "na", "n/a", "nan", "null"' : '"",';
  const constants = lines(
    `CODINGS = [  # for each column of features, the place of each category, or what a missing number becomes`,
    ...codings.map((coding) => `    ${coding},`),
    ']',
    `LABEL_NAME, TEXT_LABELS = ${table.separator && name && Number.isNaN(Number(name)) ? literal(name) : 'None'}, ${python(type === 'text')}`,
    `COMMA, DROP_INCOMPLETE = ${python(table.decimal === ',')}, ${python(read.missing === 'drop')}`,
    `MISSING = (${missing})`,
  );
  return [constants, VALUE, splitCode(table), READ];
}

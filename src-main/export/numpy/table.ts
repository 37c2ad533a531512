import type { LinearProblem } from '../../../src-shared/problems/problem.ts';
import { CURRENCY_CODES } from '../../datasets/table/cells.ts';
import type { CodedColumn, TableCoding } from '../../datasets/table/coding.ts';
import { DATE_FORMS, TIME_FORM } from '../../datasets/table/dates.ts';
import { lines, literal, type Piece } from './python.ts';

const VALUE = String.raw`def clean(cell):
    return " ".join(unicodedata.normalize("NFC", cell).split())


def number(cell, comma):
    """NaN for a cell that holds none."""
    bare = re.sub(r"${CURRENCY_CODES}|(US|R)?\$|[\s'’%€£¥₹()=\"]", "", cell.replace("−", "-"))
    if bare == "-" and re.search("[A-Z$€£¥₹]", cell):  # the zero of the accounting format
        return 0.0
    if comma and ("," in bare or re.fullmatch(r"[-+]?[1-9]\d{0,2}(\.\d{3})+", bare)):
        bare = bare.replace(".", "").replace(",", ".")
    try:
        value = float({"true": 1, "false": 0}.get(bare.lower(), bare.replace(",", "")))
        return value * (-1 if "(" in cell else 1) / (100 if "%" in cell else 1)
    except ValueError:
        return np.nan`;

const pattern = (source: string): string => `r"${source.replace(/\(\?<(?=\w)/g, '(?P<')}"`;

const DAYS = `DATE_FORMS = [
${DATE_FORMS.map((form) => `    ${pattern(form)},`).join('\n')}
]
TIME_FORM = ${pattern(TIME_FORM)}


def days(cell, order):
    """Days since 1970-01-01, or NaN. In 01/02/2024, the order says whether the day or the month is first."""
    time, share = re.search(TIME_FORM, cell, re.I), 0
    if time:
        cell, hours = cell[: time.start()], int(time["h"])
        hours = hours % 12 + 12 * (time["half"].lower() == "pm") if time["half"] else hours
        offset = (-1 if time["sign"] == "-" else 1) * (60 * int(time["zh"] or 0) + int(time["zm"] or 0))
        share = (60 * (60 * hours + int(time["min"]) - offset) + float(time["s"] or 0)) / 86400
        if not cell:
            return share
    for date in filter(None, (re.fullmatch(form, cell, re.I) for form in DATE_FORMS)):
        parts = date.groupdict()
        year = int(parts["y"]) + (0 if len(parts["y"]) > 2 else 2000 if int(parts["y"]) < 69 else 1900)
        pairs = [(parts["a"], parts["b"]), (parts["b"], parts["a"])] if "a" in parts else [(parts.get("d", 1), parts["m"])]
        for day, month in pairs[:: 1 if order == "day" else -1]:
            month = int(month) if month.isdigit() else "janfebmaraprmayjunjulaugsepoctnovdec".index(month[:3].lower()) // 3 + 1
            try:
                return float(np.datetime64(f"{year}-{month:02}-{int(day):02}").astype(int)) + share
            except ValueError:
                pass
    return np.nan`;

const ARFF = String.raw`def split_arff(text, first_line):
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

const ESCAPED_QUOTES = String.raw`    if "escaped" in quotes:  # a backslash escapes a quote only in a line that is ill-formed without that
        s = re.escape(separator)
        def is_sound(line):
            return '"' not in re.sub(rf'(^|(?<={s})) *"([^"]|"")*" *(?={s}|$)', "", line.rstrip("\r\n"))
        def mended(line):
            readings = [line, line.replace('\\"', '""'), re.sub(r'(\\\\)|\\"', lambda found: found[1] or '""', line)]
            return next(filter(is_sound, readings), readings[1])
        lines = [mended(line) for line in lines]`;

const STRAY_QUOTES = String.raw`    if "stray" in quotes:  # a quote that its line does not close is a part of its cell
        def quoted(cell):
            return cell if re.fullmatch('".*"', cell) else '"' + cell.replace('"', '""') + '"'
        lines = [separator.join(quoted(cell.strip()) for cell in line.split(separator)) if line.count('"') % 2 else line for line in lines]`;

function csvCode(tables: TableCoding[]): string {
  const quotes = tables.flatMap(({ oddQuotes = [] }) => oddQuotes);
  const comment = tables[0].columns[0].type === 'text' ? String.raw`#(\W|$)` : '(?i)#(?!n/a|[a-z/0]+[!?]$)';
  return lines(
    'def split(text, first_line, separator, quotes):',
    '    lines = text.splitlines(True)[first_line - 1 :]',
    tables.some(({ separator }) => separator === ' ') &&
      '    lines = [" ".join(line.split()) if separator == " " else line for line in lines]',
    quotes.includes('escaped') && ESCAPED_QUOTES,
    quotes.includes('stray') && STRAY_QUOTES,
    '    records = csv.reader(lines, delimiter=separator, skipinitialspace=True)',
    `    return (record for record in records if any(record) and not re.match(r"${comment}", record[0]))`,
  );
}

const READ = `def read(path, first_line, separator, width, label_at, positions, count, comma=False, quotes=(), dates={}, respelled={}):
    """A file without a separator is ARFF. The keys of respelled are a column's position and a cell."""
    text, labels, entries = text_of(path), [], []
    missing = MISSING if separator else ("",)
    def value_at(j, cell):
        value = number(cell, comma)
        return days(cell, dates[j]) if j in dates and value != value else value
    for record in split(text, first_line, separator, quotes) if separator else split_arff(text, first_line):
        record = [clean(cell) for cell in (filter(None, record) if any(record[width:]) else record)]
        record = [respelled.get(cell, cell[1]) for cell in enumerate(record)]
        if len(labels) == count or len(record) <= max(label_at, *positions) or separator and record[label_at] == LABEL_NAME:
            continue
        label = record[label_at] if TEXT_LABELS else value_at(label_at, record[label_at])
        if label != label or record[label_at].lower() in missing:
            continue
        row, first, is_whole = [], 0, True
        for j, coding in zip(positions, CODINGS):
            if isinstance(coding, dict):
                is_whole &= record[j].lower() not in missing
                row += [(len(labels), first + coding[record[j]], 1.0)] if record[j] in coding else []
                first += len(coding)
            else:
                value = value_at(j, record[j])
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

function isDays({ isDate, type, role }: CodedColumn): boolean {
  return isDate === true && type === 'number' && role !== 'ignored';
}

/** What `read` takes after the path. A test file's features come in the order of the training file's. */
export function tableArguments(table: TableCoding, rows: number): string {
  const features = table.columns.filter(({ role }) => role === 'feature');
  const ordered = features.toSorted((a, b) => (a.like ?? a.position) - (b.like ?? b.position));
  const positions = positionList(ordered.map(({ position }) => position - 1));
  const { firstLine, separator, decimal, oddQuotes, columns } = table;
  const dates = columns
    .filter(isDays)
    .map(({ position, dateOrder = 'day' }) => `${position - 1}: "${dateOrder}"`);
  const respelled = columns.flatMap(({ position, respelled = [], hasZeroDashes }) =>
    (hasZeroDashes ? [['-', '0']] : respelled).map(
      ([text, known]) => `(${position - 1}, ${literal(text)}): ${literal(known)}`,
    ),
  );
  return [
    ...[firstLine, separator ? literal(separator) : 'None', columns.length],
    ...[labelOf(table).position - 1, positions, rows],
    ...(decimal === ',' ? ['comma=True'] : []),
    ...(oddQuotes ? [`quotes=${JSON.stringify(oddQuotes)}`] : []),
    ...(dates.length ? [`dates={${dates.join(', ')}}`] : []),
    ...(respelled.length ? [`respelled={${respelled.join(', ')}}`] : []),
  ].join(', ');
}

/** Defines `read`, which gives the labels and the entries as the lab read them. */
export function tableCode(
  table: TableCoding,
  testTable: TableCoding | undefined,
  { read }: LinearProblem,
): Piece[] {
  const tables = testTable ? [table, testTable] : [table];
  const python = (truth: boolean): string => (truth ? 'True' : 'False');
  const codings = table.columns
    .filter(({ role }) => role === 'feature')
    .map(({ categories, mean = 0 }) =>
      categories
        ? `{${categories.map((name, rank) => `${literal(name)}: ${rank}`).join(', ')}}`
        : literal(mean),
    );
  const { name, type } = labelOf(table);
  const missing = read.rules ? '"",' : '"", "?", "na", "n/a", "nan", "null"';
  const constants = lines(
    `CODINGS = [  # for each column of features, the place of each category, or what a missing number becomes`,
    ...codings.map((coding) => `    ${coding},`),
    ']',
    `LABEL_NAME, TEXT_LABELS = ${name && Number.isNaN(Number(name)) ? literal(name) : 'None'}, ${python(type === 'text')}`,
    `DROP_INCOMPLETE = ${python(read.missing === 'drop')}`,
    `MISSING = (${missing})`,
  );
  return [
    constants,
    VALUE,
    tables.some(({ columns }) => columns.some(isDays)) && DAYS,
    tables.some(({ separator }) => separator) && csvCode(tables),
    tables.some(({ separator }) => !separator) && ARFF,
    READ,
  ];
}

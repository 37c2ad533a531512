import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { Numbers } from '../numbers.ts';
import type { Content, Reader, Reading } from '../reader.ts';
import { CellWriter } from '../table/cell-writer.ts';
import { settleHeadings, type Heading } from '../table/columns.ts';
import { PREVIEW_ROWS, tableOf } from '../table/table.ts';
import { CUT_OFF, FileFault } from '../wording.ts';
import { attributeOf, cellOf, is, itemsOf, tokensOf, type Attribute, type Token } from './syntax.ts';

type Cell = [index: number, text: string];

/** Splits Weka's ARFF, dense or sparse, into cells. */
export class ArffReader implements Reader {
  readonly #reading: Reading;
  readonly #numbers = new Numbers('.', {});
  readonly #attributes: Attribute[] = [];
  #allowed: (Set<string> | undefined)[] = [];
  /** What a sparse row's absent entries stand for, where that is not the number 0. */
  #defaults: Cell[] = [];
  #writer?: CellWriter;
  #firstLine = 0;

  constructor(reading: Reading) {
    this.#reading = reading;
  }

  readBlock(): void {
    const { lines, batch } = this.#reading;
    if (this.#writer) this.#writer.beginBatch();
    else batch.begin();
    while (lines.hasMore) {
      const tokens = tokensOf(lines.take(), lines.number);
      if (tokens.length === 0) continue;
      if (this.#writer) this.#readRow(this.#writer, tokens);
      else this.#readDeclaration(tokens);
    }
  }

  finish(): Content {
    if (!this.#writer) throw new FileFault(`the line "@data" is missing. ${CUT_OFF}`);
    const source = { format: 'arff', firstLine: this.#firstLine, numbers: this.#numbers } as const;
    return tableOf(this.#writer.finish(), source, this.#reading);
  }

  #readDeclaration([first, ...rest]: Token[]): void {
    const { lines } = this.#reading;
    const keyword = first.text.toLowerCase();
    if (keyword === '@attribute') this.#attributes.push(attributeOf(rest, lines.number));
    else if (keyword === '@data') this.#beginData();
    else if (keyword !== '@relation')
      throw this.#fault(`expected @attribute or @data, but found ${quoted(first.text)}.`);
  }

  #beginData(): void {
    const { read, like, lines, preview } = this.#reading;
    const attributes = this.#attributes;
    if (attributes.length < 2)
      throw this.#fault('the file needs an attribute for the label, and one for a feature.');
    if (preview)
      Object.assign(preview, {
        columns: attributes.map(({ name }) => name),
        rows: [],
        read: { ...read, format: 'arff' },
      });
    const headings: Heading[] = attributes.map(({ name, type, values, isDate }, at) => ({
      name,
      type,
      isDate,
      position: at + 1,
      isDeclared: Boolean(values),
    }));
    settleHeadings(headings, read, like);
    const label =
      headings.find(({ role }) => role === 'label') ??
      headings.findLast(({ role, isDate }) => !role && !isDate);
    if (label && !like) {
      label.role = 'label';
      const areNumbers = attributes[label.position - 1].values?.every((value) =>
        /^[+-]?\d+(\.\d+)?$/.test(value),
      );
      if (areNumbers && !label.isAsked) label.type = 'number';
    }
    this.#allowed = attributes.map(({ values }) => values && new Set(values));
    this.#defaults = attributes.flatMap(({ type, values }, at): Cell[] => {
      if (type === 'text') return [[at, values?.[0] ?? '']];
      return headings[at].type === 'text' ? [[at, '0']] : [];
    });
    this.#firstLine = lines.number + 1;
    this.#writer = new CellWriter(this.#reading, headings, this.#numbers);
    this.#writer.beginBatch();
  }

  #readRow(writer: CellWriter, tokens: Token[]): void {
    const { lines, batch, notices, preview } = this.#reading;
    if (tokens.length > 3 && is(tokens.at(-3), '{') && is(tokens.at(-1), '}')) {
      tokens.length -= is(tokens.at(-4), ',') ? 4 : 3;
      notices.atLine(lines.number, "the row's weight was skipped: every row counts the same.");
    }
    const cells = is(tokens[0], '{') ? this.#sparseCells(tokens) : this.#denseCells(tokens);
    writer.beginRow();
    for (const [index, text] of cells) {
      if (text && this.#allowed[index]?.has(text) === false)
        throw this.#fault(
          `${quoted(text)} is not a declared value of ${quoted(this.#attributes[index].name)}.`,
        );
      writer.add(index, text, lines.number);
    }
    batch.endRow();
    if (preview?.rows && preview.rows.length < PREVIEW_ROWS) {
      const given = new Map(cells);
      preview.rows.push(this.#attributes.map((_, index) => given.get(index) ?? '0'));
    }
  }

  #denseCells(tokens: Token[]): Cell[] {
    const width = this.#attributes.length;
    const items = itemsOf(tokens);
    if (items.length === width + 1 && items[width].length === 0) items.pop();
    if (items.length === width) return items.map((item, index) => [index, cellOf(item)]);
    // Weka takes blanks and commas alike, also within one row.
    if (items.every(({ length }) => length > 0) && items.flat().length === width)
      return items.flat().map((token, index) => [index, cellOf([token])]);
    const advice = items.length < width ? CUT_OFF : 'Put quotes around a value that holds a comma.';
    throw this.#fault(
      `the row has ${grouped(items.length)} values, but there are ${grouped(width)} attributes. ${advice}`,
    );
  }

  #sparseCells(tokens: Token[]): Cell[] {
    if (!is(tokens.at(-1), '}')) throw this.#fault(`the row is not closed with "}". ${CUT_OFF}`);
    const given = new Map<number, string>();
    for (const [place, ...value] of itemsOf(tokens.slice(1, -1), false)) {
      if (!place) continue;
      const index = /^\d+$/.test(place.text) && value.length ? Number(place.text) : Infinity;
      if (index >= this.#attributes.length)
        throw this.#fault(
          `${quoted(place.text)} is not an index from 0 to ${this.#attributes.length - 1} with a value after it.`,
        );
      if (given.has(index)) throw this.#fault(`index ${index} appears twice. Keep one of its values.`);
      given.set(index, cellOf(value));
    }
    return [...this.#defaults.filter(([index]) => !given.has(index)), ...given].sort(([a], [b]) => a - b);
  }

  #fault(message: string): FileFault {
    return new FileFault(message, this.#reading.lines.number);
  }
}

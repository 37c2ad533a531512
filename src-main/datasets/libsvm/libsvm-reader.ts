import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { words, type Words } from '../../../src-shared/text/messages.ts';
import { isNumber, Numbers, readingsOf, Reread } from '../numbers.ts';
import { keptRows, type Content, type Reader, type Reading } from '../reader.ts';
import { CUT_OFF, FileFault, option } from '../wording.ts';

import { isEntry, tokensOf } from './tokens.ts';

const MOST_TITLE_LINES = 100;
const ROW_FORM = 'A row is a label and then index:value entries, as in "+1 3:0.5 7:1".';

/** Ordinary lines go to the scanner. The others come here as text, to be read with care or refused with their cause. */
export class LibsvmReader implements Reader {
  readonly #reading: Reading;
  readonly #numbers: Numbers;
  readonly #lowest: 0 | 1;
  readonly #highest: number;
  #hasRows = false;
  #titleLines = 0;
  #firstTitle?: FileFault;
  #labelWithComma?: FileFault;

  constructor(reading: Reading) {
    const { read, findings, limits } = reading;

    this.#reading = reading;
    this.#numbers = new Numbers(read.decimal, findings);
    this.#lowest = read.indexBase ?? findings.indexBase ?? 1;
    this.#highest = (read.features ?? limits.features) - 1 + this.#lowest;
  }

  readBlock(): void {
    const { lines, batch } = this.#reading;
    const { allowsScanning } = this.#numbers;
    batch.begin();
    while (lines.hasMore) {
      if (allowsScanning) batch.scanRows(this.#lowest, this.#highest);
      if (lines.hasMore) this.#readLine(tokensOf(lines.take()));
    }
    this.#hasRows ||= batch.rows > 0;
    // "1,5" is one label only in a file whose values have decimal commas too.
    if (this.#labelWithComma && !this.#numbers.hasDecimalCommas) throw this.#labelWithComma;
  }

  finish(): Content {
    const { read, findings, batch, notices } = this.#reading;
    if (!this.#hasRows && this.#firstTitle) throw this.#firstTitle;
    this.#numbers.settle(notices);
    if (findings.indexBase === 0) notices.add('Index 0 occurs, so indices were read as counting from 0.');
    return {
      format: 'libsvm',
      indexBase: this.#lowest,
      ...keptRows(this.#reading, read.features ?? batch.features),
    };
  }

  #readLine(tokens: string[]): void {
    if (tokens.length === 0 || this.#skipTitle(tokens)) return;
    const { batch, lines, notices } = this.#reading;
    const label = this.#readLabel(tokens[0]);
    const entries = tokens
      .slice(1)
      .filter((token) => !/^qid:[^:]+$/.test(token))
      .map((token) => this.#readEntry(token));
    if (entries.some(([index], at) => at > 0 && index < entries[at - 1][0])) {
      entries.sort(([a], [b]) => a - b);
      notices.atLine(lines.number, 'the indices were not in rising order, and were sorted.');
    }
    const twice = entries.find(([index], at) => at > 0 && index === entries[at - 1][0]);
    if (twice) throw this.#fault(`index ${twice[0] + this.#lowest} appears twice. Keep one of its values.`);
    batch.addRow(label, entries);
  }

  /** Only a line above the first row, and with no trace of being a row itself, can be a title. */
  #skipTitle(tokens: string[]): boolean {
    const { batch, lines, notices } = this.#reading;
    if (this.#hasRows || batch.rows > 0) return false;
    const [first, second] = tokens;
    const entries = tokens.filter(isEntry).length;
    const isRow = isNumber(first) && (second?.includes(':') ?? true);
    if (isRow || (entries > 0 && 2 * entries >= tokens.length)) return false;
    this.#firstTitle ??= this.#fault(
      `${quoted(tokens.join(' '))} is not a row, and no rows follow it. ${ROW_FORM}`,
    );
    if (++this.#titleLines > MOST_TITLE_LINES) throw this.#firstTitle;
    notices.atLine(lines.number, 'text above the first row was skipped as a title.');
    return true;
  }

  #readLabel(token: string): number {
    if (isEntry(token))
      throw this.#fault(
        `missing label: the line starts with ${quoted(token)}. A weight after the label, as in label:weight, is not supported. ${ROW_FORM}`,
      );
    if (token.includes(',') && this.#reading.read.decimal !== ',') {
      const fault = this.#fault(
        `${quoted(token)} is multi-label data, which is not supported. Keep one label a row.`,
      );
      const label = readingsOf(token)[','];
      if (!Number.isFinite(label)) throw fault;
      this.#labelWithComma ??= fault;
      return label;
    }
    const label = this.#numbers.read(token, this.#reading.lines.number);
    if (Number.isNaN(label)) throw this.#unreadable(token, `the label ${quoted(token)} is not a number.`);
    return label;
  }

  #readEntry(token: string): [index: number, value: number] {
    const [indexText, valueText, surplus] = token.split(':');
    if (!/^\+?\d+(\.0*)?$/.test(indexText)) {
      const cause =
        valueText === undefined ? 'is not an index:value entry' : 'has no whole number as its index';
      throw this.#unreadable(token, `${quoted(token)} ${cause}.`);
    }
    if (surplus !== undefined) {
      const cause = /^\d+$/.test(valueText)
        ? `${quoted(`${indexText}:`)} has no value`
        : 'two entries are joined';
      throw this.#fault(
        `${cause} in ${quoted(token)}. Put a value after each colon, and a blank between entries.`,
      );
    }
    if (!valueText) throw this.#fault(`the entry ${quoted(token)} has no value. ${CUT_OFF}`);
    const index = this.#readIndex(indexText);
    const value = this.#numbers.read(valueText, this.#reading.lines.number);
    if (Number.isNaN(value)) throw this.#unreadable(token, `the value in ${quoted(token)} is not a number.`);
    return [index, value];
  }

  #readIndex(text: string): number {
    const { read, limits } = this.#reading;
    const index = Number(text);
    if (index < this.#lowest) {
      if (read.indexBase === undefined) throw new Reread({ indexBase: 0 });
      throw this.#fault(
        words`index 0 occurs, but ${option('indexBase')} is 1. Set it to 0, or leave it out.`,
      );
    }
    if (index <= this.#highest) return index - this.#lowest;
    const rule = read.features
      ? words`the ${grouped(read.features)} features that ${option('features')} allows. Raise it, or leave it out.`
      : `the limit of ${grouped(limits.features)} features. Number the features consecutively.`;
    throw this.#fault(words`index ${text.slice(0, 40)} is above ${rule}`);
  }

  #unreadable(token: string, cause: string): FileFault {
    return this.#fault(token.includes('\0') ? `the text has zero bytes. ${CUT_OFF}` : `${cause} ${ROW_FORM}`);
  }

  #fault(message: Words): FileFault {
    return new FileFault(message, this.#reading.lines.number);
  }
}

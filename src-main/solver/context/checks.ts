// A wrong argument from a method file is an error, where it would otherwise give NaN or nothing at all.
import { InputError } from '../../../src-shared/text/errors.ts';

const shown = (value: unknown): string =>
  typeof value === 'object' || typeof value === 'function' ? 'no number' : String(value);

export function checkRow(i: number, n: number, call: string): void {
  if (Number.isInteger(i) && i >= 0 && i < n) return;
  throw new InputError(`in ${call}, "i" must be a row from 0 to ${n - 1}, but is ${shown(i)}.`);
}

export function checkNumber(value: unknown, name: string, call: string): void {
  if (typeof value !== 'number') throw new InputError(`in ${call}, "${name}" must be a number.`);
}

export function checkLength(vector: unknown, length: number, name: string, call: string): void {
  const given = (vector as { length?: number } | undefined)?.length;
  if (given === length) return;
  const found = given === undefined ? `is ${vector}` : `has ${given}`;
  const subject = name.includes(' ') ? name : `"${name}"`;
  throw new InputError(`in ${call}, ${subject} must have ${length} numbers, as many as x, but ${found}.`);
}

import { Argument, InvalidArgumentError, Option } from 'commander';

const MOST_SHARDS = 100_000;

/** What the options below add to a command's options. */
export interface CommonOptions {
  db?: string;
  json?: boolean;
  workers?: number;
}

export const dbOption = (): Option =>
  new Option('--db <file>', "the database (default: the desktop app's)").argParser(nonEmpty);

export const jsonOption = (): Option => new Option('--json', 'print the result as JSON');

export const workersOption = (): Option =>
  new Option('--workers <n>', 'worker threads (default: one for each core)').argParser(positiveInteger);

export function nonEmpty(text: string): string {
  if (text.trim() === '') throw new InvalidArgumentError('The value must not be empty.');
  return text;
}

export function positiveInteger(text: string): number {
  if (!/^\d{1,15}$/.test(text) || Number(text) === 0)
    throw new InvalidArgumentError('Write a whole number from 1 up.');
  return Number(text);
}

export function shardCount(text: string): number {
  if (positiveInteger(text) > MOST_SHARDS)
    throw new InvalidArgumentError(`The limit is ${MOST_SHARDS} shards.`);
  return Number(text);
}

export function positiveNumber(text: string): number {
  const value = /^[\d.e+-]+$/i.test(text) ? Number(text) : NaN;
  if (!(value > 0 && value < Infinity))
    throw new InvalidArgumentError('Write a positive number, such as 0.5 or 1e-6.');
  return value;
}

export function experimentId(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError('An id is a number; `svag list` shows them.');
  return Number(text);
}

const numberOrText = (text: string): string | number =>
  /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;

/** Its values are divided by commas, and it may be repeated. */
export function listOption(flags: string, description: string, read = numberOrText): Option {
  return new Option(flags, description).argParser((text, earlier: (string | number)[] = []) => {
    const items = text.split(',').flatMap((item) => item.trim() || []);
    if (!items.length) throw new InvalidArgumentError('The value must not be empty.');
    return [...earlier, ...items.map((item) => read(item))];
  });
}

export function seedsOption(description: string): Option {
  return new Option('--seeds <seeds>', description).argParser((text): number | number[] => {
    if (!/^\d+(\s*,\s*\d+)*,?$/.test(text))
      throw new InvalidArgumentError('Write a count, such as 100, or a list, such as 7,8,9.');
    return text.includes(',') ? text.split(',').filter(Boolean).map(Number) : Number(text);
  });
}

export const idsArgument = (description: string): Argument =>
  new Argument('<ids...>', description).argParser((text, earlier: number[] = []) => [
    ...new Set([...earlier, experimentId(text)]),
  ]);

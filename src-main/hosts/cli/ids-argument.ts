import { Argument } from 'commander';
import { experimentId } from './options.ts';

export const idsArgument = (description: string): Argument =>
  new Argument('<ids...>', description).argParser((text, earlier: number[] = []) => [
    ...new Set([...earlier, experimentId(text)]),
  ]);

import { CommanderError } from 'commander';
import { config } from 'zod';
import { detailOf, InputError } from '../../../src-shared/text/errors.ts';
import { Thread } from '../../threads/thread.ts';
import { isBrief } from './brief-jobs.ts';
import { inCliWords, printNotice } from './output.ts';
import { createProgram } from './program.ts';

const [FAILURE, BAD_INPUT] = [1, 2];

/** A reader such as `head` that has seen enough, or a terminal that has closed, is no fault of ours. */
function watchOutput(): void {
  for (const stream of [process.stdout, process.stderr]) {
    stream.on('error', (error: NodeJS.ErrnoException) => {
      if (error.code === 'EPIPE' || error.code === 'EIO') return;
      process.exitCode = FAILURE;
      if (stream === process.stdout) printNotice(`svag: Cannot write the output: ${error.message}`);
    });
  }
}

export async function main(words: string[]): Promise<void> {
  watchOutput();
  // Compiling a schema pays only when it is used many times.
  config({ jitless: true });
  Thread.spareBriefJobs(isBrief);
  try {
    await (await createProgram(words[0])).parseAsync(words, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) {
      process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
    } else {
      printNotice(
        `svag: ${process.env.SVAG_DEBUG && error instanceof Error ? error.stack : inCliWords(detailOf(error))}`,
      );
      process.exitCode = error instanceof InputError ? BAD_INPUT : FAILURE;
    }
  }
}

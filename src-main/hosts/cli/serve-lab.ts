import { startServer } from '../server/server.ts';
import type { CommonOptions } from './options.ts';
import { printNotice, printResult } from './output.ts';
import { withLab } from './with-lab.ts';

export interface ServeOptions extends CommonOptions {
  port?: number;
}

/** Serves until a signal comes. The page opens `files` when it loads. */
export function serveLab(options: ServeOptions, files: string[] = []): Promise<void> {
  return withLab(options, async (lab) => {
    const stopped = new Promise((resolve) =>
      ['SIGINT', 'SIGTERM', 'SIGHUP'].forEach((signal) => process.once(signal, resolve)),
    );
    const { url, close } = await startServer(lab, options.port);
    for (const file of files) url.searchParams.append('open', file);
    printResult(options, { url }, () => `SVAG Lab is at ${url.href}`);
    printNotice(
      `From another machine, first run: ssh -L ${url.port}:127.0.0.1:${url.port} THIS_SERVER\nCtrl-C stops it.`,
    );
    await stopped;
    await close();
  });
}

import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { ROOT } from '../../../src-main/paths.ts';
import { scratchFolder } from '../../support/scratch.ts';
import { startServing } from '../../support/serving.ts';

/** Runs bare `svag` where `folder` stands for Electron's, and checks that the server it falls back to answers. */
async function fallBack(folder, DISPLAY, ...files) {
  const env = { SVAG_HOME: folder, ELECTRON_OVERRIDE_DIST_PATH: folder, DISPLAY, WAYLAND_DISPLAY: '' };
  const { url, stop } = await startServing(files, { env, cwd: ROOT });
  const answer = await fetch(new URL('api/experiments.list', url), { method: 'POST', body: '{}' });
  const body = await answer.json();
  const { stderr } = await stop();
  expect(body).toEqual({ value: [] });
  return { url, stderr, firstLine: stderr.split('\n')[0] };
}

describe.skipIf(process.platform !== 'linux')('bare svag serves the browser version', () => {
  test('without a display, and hands its files to the page', async () => {
    const { url, firstLine } = await fallBack(scratchFolder(), '', 'LICENSE');
    expect(firstLine).toBe('There is no display, so here is the browser version.');
    expect(url.searchParams.getAll('open')).toEqual([path.join(ROOT, 'LICENSE')]);
  });

  test("without Electron's binary", async () => {
    const { firstLine } = await fallBack(scratchFolder(), 'unused');
    expect(firstLine).toBe("Electron's binary is not installed, so here is the browser version.");
  });

  test('when the system forbids the sandbox, and says how to get the window', async () => {
    const folder = scratchFolder();
    const complaint = 'FATAL: The SUID sandbox helper binary was found, but is not configured correctly.';
    writeFileSync(path.join(folder, 'electron'), `#!/bin/sh\necho '${complaint}' >&2\nexit 133\n`, {
      mode: 0o755,
    });
    const { stderr } = await fallBack(folder, 'unused');
    expect(stderr).toContain(
      `sudo chmod 4755 ${folder}/chrome-sandbox\nThe desktop app has no sandbox, so here`,
    );
  });

  test('when Electron fails to start', async () => {
    const folder = scratchFolder();
    writeFileSync(path.join(folder, 'electron'), '#!/bin/sh\nexit 127\n', { mode: 0o755 });
    const { firstLine } = await fallBack(folder, 'unused');
    expect(firstLine).toBe('The desktop app did not start (status 127), so here is the browser version.');
  });
});

test('a mistyped command is not taken for a file to open', async () => {
  await expect(startServing(['rnu'], { env: { SVAG_HOME: scratchFolder() } })).rejects.toThrow(
    /"rnu" is neither a file nor a command.* run,/,
  );
});

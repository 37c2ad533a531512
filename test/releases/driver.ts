import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { gunzipSync } from 'node:zlib';

/** Drives the built checkout at `root` from outside, as a user's program would, with `home` as its data folder. */
export function driverOf(root, home) {
  const program = path.join(root, 'out', 'svag.js');
  const options = { cwd: home, env: { ...process.env, SVAG_HOME: home } };
  const text = async (...words) =>
    (await promisify(execFile)(process.execPath, [program, ...words.map(String)], options)).stdout;

  async function serve() {
    const child = spawn(process.execPath, [program, 'serve', '--json'], options);
    const ended = once(child, 'close');
    const [printed] = await Promise.race([once(child.stdout, 'data'), ended]);
    const { url } = JSON.parse(printed);
    async function call(route, request = {}) {
      const response = await fetch(new URL(`api/${route}`, url), {
        method: 'POST',
        body: JSON.stringify(request),
      });
      const answer = await response.json();
      if ('error' in answer) throw new Error(`${route}: ${answer.error}`);
      return answer.value;
    }
    return { call, kill: () => (child.kill('SIGKILL'), ended) };
  }

  return {
    text,
    serve,
    json: async (...words) => JSON.parse(await text(...words, '--json')),
    load: (file) => import(pathToFileURL(path.join(root, file)).href),
    source: (file) => readFileSync(path.join(root, file), 'utf8'),
    write(name, value) {
      writeFileSync(path.join(home, name), JSON.stringify(value));
      return name;
    },
  };
}

/** Puts a recorded release's database and datasets into `home`. */
export function unpack(recorded, home) {
  cpSync(path.join(recorded, 'data'), home, { recursive: true });
  writeFileSync(path.join(home, 'lab.db'), gunzipSync(readFileSync(path.join(recorded, 'lab.db.gz'))));
}

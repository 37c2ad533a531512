import { once } from 'node:events';
import { createServer } from 'node:http';

/** Generated rows in the shape of breast-cancer_scale, the smallest of the paper's sets. */
export function lookalike(rows = 683, features = 10) {
  const entry = (i, j) => `${j + 1}:${Math.sin(1 + i * (j + 2)).toFixed(4)}`;
  const line = (i) => [i % 3 ? 2 : 4, ...Array.from({ length: features }, (_, j) => entry(i, j))].join(' ');
  return Array.from({ length: rows }, (_, i) => `${line(i)}\n`).join('');
}

/** A server on loopback, for SVAG_DATASET_MIRROR. Set `respond` to change its answer. */
export async function startMirror() {
  const mirror = { requests: [], respond: (response) => response.end(lookalike()) };
  const server = createServer((request, response) => {
    mirror.requests.push(request.url);
    mirror.respond(response);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const close = () => server.close().closeAllConnections();
  return Object.assign(mirror, { url: `http://127.0.0.1:${server.address().port}`, close });
}

/** Sends the first half of the data, and answers with the function that sends the rest. */
export function sendHalf(response) {
  const text = lookalike();
  response.writeHead(200, { 'content-length': text.length }).write(text.slice(0, text.length / 2));
  return () => response.end(text.slice(text.length / 2));
}

import { once } from 'node:events';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { onTestFinished } from 'vitest';

/** A proxy on loopback that tunnels to the test's own server for the user "me", and to nothing else. */
export async function startProxy(ownServer) {
  const own = new URL(ownServer);
  const requests = [];
  const sockets = new Set();
  const server = createServer((request, response) => {
    requests.push(new URL(request.url).host);
    response.writeHead(403).end();
  });
  server.on('connect', ({ url, headers }, near) => {
    requests.push(url);
    sockets.add(near.on('error', () => {}));
    if (url !== own.host || headers['proxy-authorization'] !== `Basic ${btoa('me:secret')}`)
      return near.end('HTTP/1.1 403 Forbidden\r\n\r\n');
    near.write('HTTP/1.1 200 OK\r\n\r\n');
    near.pipe(connect(Number(own.port), '127.0.0.1').on('error', () => near.destroy())).pipe(near);
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
  });
  return { requests, host: `127.0.0.1:${server.address().port}` };
}

/** An environment with these proxy variables and no others. */
export function proxyEnv(variables) {
  const names = ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY'].flatMap((name) => [name, name.toLowerCase()]);
  return { ...Object.fromEntries(names.map((name) => [name, undefined])), ...variables };
}

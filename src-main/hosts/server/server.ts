import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Api } from '../../../src-shared/api/contract.ts';
import { InputError, messageOf } from '../../../src-shared/text/errors.ts';
import { readPageFile } from '../page.ts';
import { answerCall, sendText, streamEvents, refusalOf } from './endpoints.ts';

type PageHandler = (request: IncomingMessage, response: ServerResponse, address: string) => unknown;

export interface LabServer {
  /** The address to open, with its token. */
  url: URL;
  http: Server;
  close(): Promise<void>;
}

/** Serves the interface and the API on loopback. Port 0 takes a free one; `npm run dev` brings its own `sendPage`. */
export async function startServer(
  api: Api,
  port = 0,
  sendPage: PageHandler = sendBuiltPage,
): Promise<LabServer> {
  const token = randomBytes(16).toString('hex');
  const base = `/${token}/`;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<unknown> {
    const refusal = refusalOf(request, token);
    if (refusal) return sendText(response, 403, refusal);
    const [path] = (request.url ?? '').split('?');
    if (!path.startsWith(base)) return response.writeHead(307, { Location: base }).end();
    const address = path.slice(base.length);
    const isCall = address.startsWith('api/');
    if (request.method !== (isCall ? 'POST' : 'GET')) return sendText(response, 405, 'Method not allowed.');
    if (isCall) return answerCall(api, address.slice('api/'.length), request, response);
    return address === 'events' ? streamEvents(api, response) : sendPage(request, response, address);
  }

  const http = createServer((request, response) => {
    respond(request, response).catch((error) =>
      response.headersSent ? response.destroy() : sendText(response, 500, messageOf(error)),
    );
  });
  await listen(http, port);
  return {
    url: new URL(`http://127.0.0.1:${(http.address() as AddressInfo).port}${base}`),
    http,
    async close() {
      const closed = once(http.close(), 'close');
      http.closeAllConnections();
      await closed;
    },
  };
}

async function listen(http: Server, port: number): Promise<void> {
  try {
    await once(http.listen(port, '127.0.0.1'), 'listening');
  } catch (error) {
    const cause = { EADDRINUSE: 'is in use', EACCES: 'needs permissions that you do not have' }[
      (error as { code: string }).code
    ];
    if (!cause) throw error;
    throw new InputError(
      `Port ${port} ${cause}. Choose another with --port, or leave it out to get a free one.`,
    );
  }
}

const sendBuiltPage: PageHandler = async (_request, response, address) => {
  const file = await readPageFile(address);
  if (file) response.writeHead(200, file.headers).end(file.body);
  else sendText(response, 404, 'Not found.');
};

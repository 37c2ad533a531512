import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Api, RouteName } from '../../../src-shared/api/contract.ts';
import { answerOf } from '../../../src-shared/api/desktop.ts';
import { SECURITY_HEADERS } from '../page.ts';

// Any port: an SSH tunnel may end on another one than the server listens on.
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const digest = (text: string): Buffer => createHash('sha256').update(text).digest();

/**
 * Why a request is refused, or null. The token is the first segment of every path. It is no cookie, because a browser
 * would send that to every other port of localhost too.
 */
export function refusalOf({ headers, url = '' }: IncomingMessage, token: string): string | null {
  const { host = '', origin } = headers;
  if (!LOOPBACK_HOST.test(host))
    return 'SVAG Lab answers only as localhost. From another machine, use an SSH tunnel.';
  if (origin !== undefined && origin !== `http://${host}`) return 'SVAG Lab answers only its own page.';
  if (!timingSafeEqual(digest(url.split(/[/?]/)[1] ?? ''), digest(token))) {
    return 'This address lacks the right token. Open the whole address that `svag serve` printed; it changes with each start.';
  }
  return null;
}

const LARGEST_REQUEST = 2 ** 24;

function head(response: ServerResponse, status: number, type: string): ServerResponse {
  return response.writeHead(status, { ...SECURITY_HEADERS, 'Content-Type': `${type}; charset=utf-8` });
}

export function sendText(response: ServerResponse, status: number, text: string): void {
  head(response, status, 'text/plain').end(text);
}

/** The lab itself checks the route's name and its request. */
export async function answerCall(
  api: Api,
  name: string,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  if (!(Number(request.headers['content-length']) <= LARGEST_REQUEST)) {
    return sendText(response, 413, 'A request has to state its length, which may be 16 MiB at most.');
  }
  const body = await json(request).catch(() => undefined);
  if (body === undefined) return sendText(response, 400, 'The request is not JSON.');
  const answer = JSON.stringify(await answerOf(() => api.call(name as RouteName, body as never)));
  head(response, 200, 'application/json').end(answer);
}

/** Server-sent events, until the browser hangs up. */
export function streamEvents(api: Api, response: ServerResponse): void {
  head(response, 200, 'text/event-stream').flushHeaders();
  const stop = api.subscribe((event) => response.write(`data: ${JSON.stringify(event)}\n\n`));
  response.on('close', stop);
}

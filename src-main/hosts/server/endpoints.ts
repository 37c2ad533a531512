import type { IncomingMessage, ServerResponse } from 'node:http';
import { json } from 'node:stream/consumers';
import type { Api, RouteName } from '../../../src-shared/api/contract.ts';
import { answerOf } from '../../../src-shared/api/desktop.ts';
import { SECURITY_HEADERS } from '../page.ts';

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

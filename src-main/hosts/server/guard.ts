import { createHash, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';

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

/** The proxies that the environment names. Most programs take "host:port" for "http://host:port". */
export function proxiesIn(env: NodeJS.ProcessEnv): { httpProxy: string; httpsProxy: string } {
  const withScheme = (text = ''): string => (text && !text.includes('://') ? `http://${text}` : text);
  return {
    httpProxy: withScheme(env.http_proxy || env.HTTP_PROXY),
    httpsProxy: withScheme(env.https_proxy || env.HTTPS_PROXY),
  };
}

/** The innermost cause, as fetch's own message is only "fetch failed". */
export function causeOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const inner: unknown = error.cause ?? (error instanceof AggregateError ? error.errors[0] : undefined);
  return inner ? causeOf(inner) : error.message;
}

/** What to tell of a failed connection. A proxy's address may hold a password, so only its variable is named. */
export function routeAdvice(env: NodeJS.ProcessEnv): string {
  const { httpProxy, httpsProxy } = proxiesIn(env);
  return httpProxy || httpsProxy
    ? `Check the proxy that ${httpsProxy ? 'HTTPS_PROXY' : 'HTTP_PROXY'} names, and NO_PROXY`
    : 'Behind a proxy, set HTTPS_PROXY';
}

/** Like `fetch`, but by way of HTTPS_PROXY, HTTP_PROXY and NO_PROXY, which Node's own ignores. */
export async function fetchByProxy(
  address: string,
  options: { signal?: AbortSignal; headers: Record<string, string> },
): Promise<Response> {
  const proxies = proxiesIn(process.env);
  try {
    if (!proxies.httpProxy && !proxies.httpsProxy) return await fetch(address, options);
    // Bundled, a CommonJS package has only its default export.
    const undici = (await import('undici')).default as unknown as typeof import('undici');
    // The agent announces on stderr that it is experimental, which is no concern of the user's.
    const { emitWarning } = process;
    process.emitWarning = () => {};
    let dispatcher;
    try {
      dispatcher = new undici.EnvHttpProxyAgent(proxies);
    } finally {
      process.emitWarning = emitWarning;
    }
    return (await undici.fetch(address, { ...options, dispatcher })) as unknown as Response;
  } catch (error) {
    // eslint-disable-next-line preserve-caught-error -- causeOf would pass over the advice.
    throw new Error(`${causeOf(error).replace(/\.$/, '')}. ${routeAdvice(process.env)}`);
  }
}

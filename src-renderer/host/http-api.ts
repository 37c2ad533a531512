import type { Api, LabEvent } from '../../src-shared/api/contract.ts';
import { valueOf } from '../../src-shared/api/desktop.ts';

const UNREACHABLE =
  'The server is not responding. Check that `svag serve` and your SSH tunnel are still running.';

/** The API of `svag serve`. Addresses are relative, so they carry the token that is in the page's own path. */
export function httpApi(): Api {
  const listeners = new Set<(event: LabEvent) => void>();
  followEvents((event) => [...listeners].forEach((listener) => listener(event)));
  return {
    async call(name, request) {
      const response = await fetch(`api/${name}`, {
        method: 'POST',
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify(request),
      }).catch((cause: unknown) => {
        throw new Error(UNREACHABLE, { cause });
      });
      if (!response.ok) throw new Error(await response.text());
      return valueOf(await response.json());
    },
    subscribe(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

/** A browser allows six connections to a server, so a hidden tab gives up its stream and catches up later. */
function followEvents(emit: (event: LabEvent) => void): void {
  let stream: EventSource | null = null;
  const connect = (): void => {
    stream?.close();
    if (document.hidden) return;
    stream = new EventSource('events');
    stream.onopen = () => emit({ type: 'refresh' });
    stream.onmessage = ({ data }) => emit(JSON.parse(data));
  };
  document.addEventListener('visibilitychange', connect);
  connect();
}

import type { Request, Result, RouteName } from '../../src-shared/api/contract.ts';
import { host } from '../host/index.ts';

/** Calls the lab. The request may be reactive: Vue's proxies cannot cross IPC, so a plain copy goes instead. */
export function call<Name extends RouteName>(name: Name, request: Request<Name>): Promise<Result<Name>> {
  return host.call(name, JSON.parse(JSON.stringify(request)));
}

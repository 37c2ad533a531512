import { app, protocol, session } from 'electron';
import { readPageFile } from '../page.ts';
import { HELP_URL, showHelp } from './help.ts';

const SCHEME = 'svag';

/** Where the interface lives. `npm run dev` points an unpackaged app at Vite. */
export const PAGE_URL = (process.defaultApp && process.env.SVAG_DEV_PAGE) || `${SCHEME}://app/`;

export const isOwnPage = (url: string): boolean => url.split('#')[0] === PAGE_URL;

/** A scheme of our own gives the page an origin and response headers, and none of the reach of file://. */
export function registerScheme(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
}

export function secureSession(): void {
  protocol.handle(SCHEME, async ({ url }) => {
    const file = await readPageFile(new URL(url).pathname.slice(1));
    return file ? new Response(file.body, { headers: file.headers }) : new Response(null, { status: 404 });
  });
  const isGranted = (permission: string): boolean => permission === 'clipboard-sanitized-write';
  session.defaultSession.setPermissionRequestHandler((_page, permission, decide) =>
    decide(isGranted(permission)),
  );
  session.defaultSession.setPermissionCheckHandler((_page, permission) => isGranted(permission));
  // Chromium would fetch its dictionaries from the network.
  session.defaultSession.setSpellCheckerLanguages([]);
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(({ url }) => {
      if (url.startsWith(HELP_URL)) showHelp(url);
      return { action: 'deny' };
    });
    contents.on('will-frame-navigate', (event) => {
      const isHelp = contents.getURL().startsWith(HELP_URL);
      if (!(isHelp ? event.url.startsWith(HELP_URL) : isOwnPage(event.url))) event.preventDefault();
    });
  });
}

import path from 'node:path';
import { BUILD_FOLDER } from '../../src-main/paths.ts';
import { expect, test } from './support/desktop.ts';

test.beforeEach(({ app }) => void app.electron); // Skips the test in a browser.

test('the page is sandboxed, runs only its own code, and stays where it is', async ({ app }) => {
  const { page, electron } = app;
  const address = page.url();
  expect(
    await electron.evaluate(({ BrowserWindow }) =>
      BrowserWindow.getAllWindows()[0].webContents.getLastWebPreferences(),
    ),
  ).toMatchObject({ sandbox: true, contextIsolation: true, nodeIntegration: false });
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);

  const refusals = await page.evaluate(async () => {
    const violation = new Promise((resolve) => document.addEventListener('securitypolicyviolation', resolve));
    document.head.append(Object.assign(document.createElement('script'), { text: 'window.ran = true' }));
    return {
      directive: (await violation).effectiveDirective,
      ran: window.ran ?? false,
      popUp: window.open('svag://app/other.html'),
      permission: await Notification.requestPermission(),
    };
  });
  expect(refusals).toEqual({ directive: 'script-src-elem', ran: false, popUp: null, permission: 'denied' });
  expect(app.pageErrors.splice(0)).toHaveLength(1);

  const wasPrevented = await electron.evaluate(({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    void webContents.executeJavaScript('location.href = "svag://app/other.html"');
    return new Promise((resolve) =>
      webContents.once('will-frame-navigate', (event) => resolve(event.defaultPrevented)),
    );
  });
  expect(wasPrevented).toBe(true);
  expect(page.url()).toBe(address);
});

test('the gate validates each request, and answers no other window', async ({ app }) => {
  await expect(app.call('experiments.get', { id: 'one' })).rejects.toThrow(/id/);
  await expect(app.call('desktop.save', { name: 'a', bytes: 'text' })).rejects.toThrow(/bytes/);
  await expect(app.call('constructor')).rejects.toThrow(/no route/);

  const answer = await app.electron.evaluate(
    async ({ BrowserWindow }, preload) => {
      const other = new BrowserWindow({ show: false, webPreferences: { preload } });
      await other.loadURL('data:text/html,');
      return other.webContents
        .executeJavaScript('svag.invoke("experiments.list", {})')
        .finally(() => other.destroy());
    },
    path.join(BUILD_FOLDER, 'preload.cjs'),
  );
  expect(answer).toMatchObject({ error: 'Only the window of SVAG Lab may call it.', isInput: false });
});

import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { RESOURCES_FOLDER } from '../../src-main/paths.ts';
import { openDatabase } from '../../src-main/store/addon.ts';
import { audit } from './steps.ts';
import { expect, test } from './support/desktop.ts';

const endless = {
  name: 'endless',
  problem: { kind: 'rotation', n: 100_000, angleDegrees: 90 },
  seeds: 1000,
  epochs: 100,
};

function exampleAs(folder, name) {
  const file = path.join(folder, name);
  copyFileSync(path.join(RESOURCES_FOLDER, 'examples', 'heart_scale'), file);
  return file;
}

const onWindow = async (app, action, argument) =>
  (await app.electron.browserWindow(app.page)).evaluate(action, argument);
const shows = (app, text) => expect(app.page.getByRole('main').getByText(text).first()).toBeVisible();

test.beforeEach(({ app }) => void app.electron); // Skips the test in a browser.

test('opens files from the menu, the recent list, the command line and a second launch', async ({ app }) => {
  const file = exampleAs(app.home, 'from the menu');
  await app.answerDialog(file);
  await app.clickMenu('File', 'Open…');
  await shows(app, 'from the menu');

  writeFileSync(path.join(app.home, 'first.svm'), '1 1:1\n-1 2:1\n');
  await app.restart('first.svm');
  await shows(app, 'first.svm');

  writeFileSync(path.join(app.home, 'second.svm'), '1 1:2\n-1 2:2\n');
  const { executablePath, args, ...options } = app.command;
  await promisify(execFile)(executablePath, [...args, 'second.svm'], options);
  await shows(app, 'second.svm');
  expect(app.electron.windows()).toHaveLength(1);

  for (const [label, route] of [
    ['Experiments', 'experiments'],
    ['Compare', 'compare'],
    ['Stability Maps', 'maps'],
    ['Theory', 'theory'],
    ['Paper', 'paper'],
    ['Datasets', 'datasets'],
  ]) {
    await app.clickMenu('View', label);
    await expect(app.page).toHaveURL(new RegExp(`#/${route}`));
  }
  await app.clickMenu('File', 'New Sweep');
  await expect(app.page).toHaveURL(/#\/sweep/);
  await app.clickMenu('File', 'Open Recent', file);
  await expect(app.page.getByRole('region', { name: 'Set-up' })).toContainText('from the menu');
});

test('Help opens the manual, whose links to the web go to the browser', async ({ app }) => {
  const opened = app.electron.waitForEvent('window');
  await app.clickMenu('Help', 'Manual');
  const help = await opened;
  await expect
    .poll(() =>
      help
        .getByRole('img')
        .first()
        .evaluate((image) => image.naturalWidth),
    )
    .toBeGreaterThan(0);
  await help.getByRole('navigation').getByRole('link', { name: 'Installing' }).click();
  await expect(help.getByRole('heading', { level: 1 })).toHaveText('Installing');
  expect(await help.evaluate(() => typeof window.svag)).toBe('undefined');
  app.page = help;
  await audit(app, 'help');

  const asked = await app.electron.evaluate(({ shell, BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows().find(({ title }) => title.endsWith('Help'));
    const event = { url: 'https://127.0.0.1/page', preventDefault: () => (event.isKept = true) };
    shell.openExternal = async (url) => (event.opened = url);
    webContents.emit('will-frame-navigate', event);
    return [event.opened, event.isKept];
  });
  expect(asked).toEqual(['https://127.0.0.1/page', true]);
});

test('remembers its window, and survives damaged settings', async ({ app }) => {
  const bounds = { x: 60, y: 50, width: 900, height: 600 };
  const size = { width: 900, height: 600 };
  await onWindow(app, (window, bounds) => window.setBounds(bounds), bounds);
  await expect.poll(() => onWindow(app, (window) => window.getBounds())).toEqual(bounds);
  await app.restart();
  expect(await onWindow(app, (window) => window.getBounds())).toEqual(bounds);

  await app.close();
  writeFileSync(path.join(app.home, 'desktop', 'settings.json'), '{"bounds":');
  await app.launch();
  expect(await onWindow(app, (window) => window.getBounds())).not.toMatchObject(size);
});

test('during a sweep it shows progress, stays awake, and asks before quitting', async ({ app }) => {
  await app.electron.evaluate(({ BrowserWindow, Notification, powerSaveBlocker }) => {
    const seen = (globalThis.seen = { notices: [] });
    const start = powerSaveBlocker.start.bind(powerSaveBlocker);
    powerSaveBlocker.start = (type) => (seen.blocker = start(type));
    BrowserWindow.getAllWindows()[0].setProgressBar = (fraction) => (seen.progress = fraction);
    Notification.prototype.show = function () {
      seen.notices.push(this.title);
      globalThis.notice = new WeakRef(this);
    };
  });
  const state = () =>
    app.electron.evaluate(({ powerSaveBlocker }) => ({
      ...globalThis.seen,
      isAwake: powerSaveBlocker.isStarted(globalThis.seen.blocker ?? -1),
    }));
  const run = (name) => app.call('experiments.start', { sweep: { ...endless, name, seeds: 1, epochs: 1 } });
  const finished = () => expect.poll(async () => (await app.call('experiments.list'))[0].status).toBe('done');

  await run('short');
  await finished();
  await app.electron.evaluate(() => {
    const { now } = Date;
    const origin = now();
    Date.now = () => origin + (now() - origin) * 10_000;
    globalThis.resetClock = () => (Date.now = now);
  });
  await run('long');
  await finished();
  await app.electron.evaluate(() => void globalThis.resetClock());
  expect(await state()).toMatchObject({ notices: ['long has finished'], isAwake: false, progress: -1 });

  await app.electron.evaluate(async () => {
    process.getBuiltinModule('v8').setFlagsFromString('--expose-gc');
    process.getBuiltinModule('vm').runInNewContext('gc')();
    globalThis.notice.deref().emit('click');
  });
  await expect(app.page).toHaveURL(/experiments\/2$/);

  await app.call('experiments.start', { sweep: endless });
  await expect.poll(async () => (await state()).progress).toBeGreaterThan(0);
  expect(await state()).toMatchObject({ isAwake: true });

  await app.answerQuestion('Keep Running');
  await app.electron.evaluate(({ app }) => app.quit());
  await expect
    .poll(() => app.electron.evaluate(() => globalThis.questions))
    .toEqual([expect.stringContaining('still running')]);
  expect((await app.call('experiments.list'))[0].status).toBe('running');

  await app.restart();
  expect((await app.call('experiments.list'))[0]).toMatchObject({ name: 'endless', status: 'interrupted' });
  expect(readFileSync(path.join(app.home, 'svag-lab.log'), 'utf8')).toContain('Experiment 3 is interrupted');
});

test('the window stays alive while a write waits for the database', async ({ app }) => {
  const { id } = await app.call('experiments.start', {
    sweep: { problem: { kind: 'rotation', n: 5 }, seeds: 1, epochs: 1 },
  });
  await expect.poll(async () => (await app.call('experiments.get', { id })).status).toBe('done');
  const other = openDatabase(path.join(app.home, 'lab.db'));
  other.exec('BEGIN IMMEDIATE');

  // The main process gets the two requests in order, and answers the second itself.
  const hadWritten = await app.page.evaluate(async (id) => {
    let isWritten = false;
    globalThis.written = globalThis.svag
      .invoke('experiments.update', { id, name: 'patient' })
      .finally(() => (isWritten = true));
    await globalThis.svag.invoke('desktop.listen', {});
    return isWritten;
  }, id);
  other.close();
  expect(hadWritten).toBe(false);
  expect(await app.page.evaluate(() => globalThis.written)).toMatchObject({ value: { name: 'patient' } });
});

test("logs the page's errors, and reloads a page that has crashed", async ({ app }) => {
  await app.page.evaluate(() => console.error('out of chalk'));
  await expect
    .poll(() => readFileSync(path.join(app.home, 'svag-lab.log'), 'utf8'))
    .toContain('out of chalk');
  const experiments = await app.electron.evaluate(async ({ BrowserWindow }) => {
    const { webContents } = BrowserWindow.getAllWindows()[0];
    const reloaded = new Promise((resolve) => webContents.once('did-finish-load', resolve));
    process.kill(webContents.getOSProcessId(), 'SIGKILL');
    await reloaded;
    return webContents.executeJavaScript('svag.invoke("experiments.list", {})');
  });
  expect(experiments).toEqual({ value: [] });
});

test('closing the window asks too, and a signal ends the app without a question', async ({ app }) => {
  test.skip(
    process.platform !== 'linux',
    'On macOS the app outlives its window, and Windows has no signals.',
  );
  await app.call('experiments.start', { sweep: endless });
  await app.answerQuestion('Keep Running');
  await onWindow(app, (window) => window.close());
  await expect.poll(() => app.electron.evaluate(() => globalThis.questions)).toHaveLength(1);

  const closed = once(app.electron, 'close');
  app.electron.process().kill('SIGTERM');
  await closed;
  expect(readFileSync(path.join(app.home, 'svag-lab.log'), 'utf8')).toMatch(/is interrupted[^]*quits/);
});

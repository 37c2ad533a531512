import { once } from 'node:events';
import { request } from 'node:http';
import path from 'node:path';
import { text } from 'node:stream/consumers';
import { describe, expect, onTestFinished, test } from 'vitest';
import { startServer } from '../../../src-main/hosts/server/server.ts';
import { openLab } from '../../../src-main/api/lab.ts';
import { InputError } from '../../../src-shared/text/errors.ts';
import { scratchFolder } from '../../support/scratch.ts';

const sweep = { problem: { kind: 'rotation', n: 4, angleDegrees: 90 }, seeds: 1, epochs: 2 };

async function serve() {
  const lab = openLab({ database: path.join(scratchFolder(), 'lab.db'), workers: 1 });
  const server = await startServer(lab);
  onTestFinished(async () => {
    await server.close();
    await lab.close();
  });
  const base = server.url.pathname;

  /** Unlike fetch, this sends the path and the Host header as they are given. */
  async function send(path, { method = 'POST', headers = {}, body = method === 'POST' ? '{}' : '' } = {}) {
    const sent = request({ host: '127.0.0.1', port: server.url.port, path, method, headers }).end(body);
    const [response] = await once(sent, 'response');
    return { status: response.statusCode, headers: response.headers, body: await text(response) };
  }
  const call = (name, body, headers) => send(`${base}api/${name}`, { body: JSON.stringify(body), headers });
  return { ...server, lab, base, send, call };
}

test('listens on loopback only, with a new token each time', async () => {
  const [first, second] = [await serve(), await serve()];
  expect(first.http.address().address).toBe('127.0.0.1');
  expect(first.base).toMatch(/^\/[0-9a-f]{32}\/$/);
  expect(second.base).not.toBe(first.base);
});

test('answers a call, and tells bad input from a fault', async () => {
  const { call, send, base } = await serve();
  expect(JSON.parse((await call('experiments.list', {})).body)).toEqual({ value: [] });
  for (const [name, body] of [
    ['experiments.get', { id: 'one' }],
    ['constructor', {}],
  ]) {
    expect(JSON.parse((await call(name, body)).body)).toEqual({
      error: expect.any(String),
      errorDetail: expect.any(Object),
      isInput: true,
    });
  }
  expect((await send(`${base}api/experiments.list`, { body: '{' })).status).toBe(400);
  expect((await send(`${base}api/experiments.list`, { method: 'GET' })).status).toBe(405);
  expect((await send(`${base}api/experiments.list`, { headers: { 'content-length': 2 ** 25 } })).status).toBe(
    413,
  );
});

test('streams the events of a sweep', async () => {
  const { call, url } = await serve();
  const events = await fetch(new URL('events', url));
  await call('experiments.start', { sweep });
  let received = '';
  for await (const chunk of events.body.pipeThrough(new TextDecoderStream())) {
    if ((received += chunk).includes('"status":"done"')) break;
  }
  expect(JSON.parse(received.split('\n\n')[0].replace('data: ', ''))).toMatchObject({ type: 'experiment' });
  expect(received).toContain('"status":"done"');
});

test('works through a tunnel that ends on another port', async () => {
  const { call } = await serve();
  const headers = { host: 'localhost:9000', origin: 'http://localhost:9000' };
  expect((await call('experiments.list', {}, headers)).status).toBe(200);
});

test('adds the final slash, on which relative addresses depend', async () => {
  const { send, base } = await serve();
  expect((await send(base.slice(0, -1), { method: 'GET' })).headers.location).toBe(base);
});

test('names a port that is taken', async () => {
  const { lab, url } = await serve();
  const failure = await startServer(lab, Number(url.port)).catch((error) => error);
  expect(failure).toBeInstanceOf(InputError);
  expect(failure.message).toContain(`Port ${url.port} is in use`);
});

describe('refuses', () => {
  test('a missing or wrong token, without giving it away', async () => {
    const { send, base } = await serve();
    for (const prefix of ['/', `/${'0'.repeat(32)}/`, `${base.slice(0, -2)}/`, `/x${base}`]) {
      for (const [address, method] of [
        ['', 'GET'],
        ['events', 'GET'],
        ['api/experiments.list', 'POST'],
      ]) {
        const answer = await send(prefix + address, { method });
        expect(answer.status).toBe(403);
        expect(JSON.stringify(answer)).not.toContain(base.slice(1, -1));
      }
    }
  });

  test.each([
    { host: 'example.test' },
    { host: 'localhost.example.test:80' },
    { origin: 'http://example.test' },
    { origin: 'null' },
    { host: 'localhost:9000', origin: 'http://localhost:9001' },
  ])('%o even with the token, and does nothing', async (headers) => {
    const { call, lab } = await serve();
    expect((await call('experiments.start', { sweep }, headers)).status).toBe(403);
    expect(await lab.call('experiments.list', {})).toEqual([]);
  });

  test('a file outside the interface', async () => {
    const { send, base } = await serve();
    for (const address of ['../svag.js', 'assets/../../svag.js', '..%2Fsvag.js', '..\\svag.js']) {
      expect((await send(base + address, { method: 'GET' })).status).toBe(404);
    }
  });
});

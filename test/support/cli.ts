import { spawn } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { onTestFinished } from 'vitest';
import { BUILD_FOLDER } from '../../src-main/paths.ts';
import { scratchFolder } from './scratch.ts';

export const SVAG = path.join(BUILD_FOLDER, 'svag.js');

/** The built command line, working in a scratch folder that is also its data folder. */
export function testCli({ folder = scratchFolder(), command = [process.execPath, SVAG], env = {} } = {}) {
  /** Starts it. `ended` gives its status and output. */
  function start(...args) {
    const child = spawn(command[0], [...command.slice(1), ...args.map(String)], {
      cwd: folder,
      env: { ...process.env, SVAG_HOME: folder, ...env },
    });
    const output = { stdout: '', stderr: '' };
    for (const name of ['stdout', 'stderr'])
      child[name].setEncoding('utf8').on('data', (text) => (output[name] += text));
    const ended = new Promise((resolve, reject) => {
      child.on('error', reject).on('close', (status, signal) => resolve({ status, signal, ...output }));
    });
    onTestFinished(async () => {
      child.kill('SIGKILL');
      await ended;
    });
    return { child, ended };
  }

  const svag = (...args) => start(...args).ended;

  /** Runs it with --json, and fails unless it succeeds. */
  async function json(...args) {
    const { status, stdout, stderr } = await svag(...args, '--json');
    if (status !== 0) throw new Error(`svag ${args.join(' ')} ended with ${status}: ${stderr}`);
    return JSON.parse(stdout);
  }

  const file = (name) => path.join(folder, name);

  /** Writes text, or a value as JSON, and returns the path. */
  function write(name, content) {
    writeFileSync(file(name), typeof content === 'string' ? content : JSON.stringify(content));
    return file(name);
  }

  return { folder, database: file('lab.db'), start, svag, json, file, write };
}

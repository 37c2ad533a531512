#!/usr/bin/env node
// electron-builder prepares a Debian package's parts and calls fpm, a large download, to join them.
// This takes the same arguments and joins them with the system's dpkg-deb.
import { execFileSync } from 'node:child_process';
import { chmodSync, cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';

const text = { type: 'string', default: '' } as const;
const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    source: { ...text, short: 's' },
    target: { ...text, short: 't' },
    force: { type: 'boolean' },
    depends: { type: 'string', short: 'd', multiple: true, default: [] },
    'deb-recommends': { type: 'string', multiple: true, default: [] },
    'deb-compression': text,
    'deb-priority': text,
    'after-install': text,
    'after-remove': text,
    architecture: text,
    category: text,
    description: text,
    iteration: text,
    license: text,
    maintainer: text,
    name: text,
    package: text,
    url: text,
    vendor: text,
    version: text,
  },
});

const run = (program: string, ...args: string[]): string => execFileSync(program, args, { encoding: 'utf8' });

function controlOf(stage: string): string {
  const fields = {
    Package: values.name,
    Version: values.iteration ? `${values.version}-${values.iteration}` : values.version,
    Architecture: values.architecture,
    Maintainer: values.maintainer,
    'Installed-Size': run('du', '-sk', stage).split('\t')[0],
    Depends: values.depends.join(', '),
    Recommends: values['deb-recommends'].join(', '),
    Section: values.category,
    Priority: values['deb-priority'],
    Homepage: values.url,
    Description: values.description,
  };
  return Object.entries(fields)
    .map(([name, value]) => (value ? `${name}: ${value}\n` : ''))
    .join('');
}

if (values.target !== 'deb')
  throw new Error(`Only deb is built this way. For ${values.target}, set CUSTOM_FPM_PATH.`);
const stage = mkdtempSync(path.join(tmpdir(), 'svag-deb-'));
try {
  for (const mapping of positionals) {
    const split = mapping.lastIndexOf('=');
    cpSync(mapping.slice(0, split), path.join(stage, mapping.slice(split + 1)), {
      recursive: true,
      verbatimSymlinks: true,
    });
  }
  mkdirSync(path.join(stage, 'DEBIAN'));
  writeFileSync(path.join(stage, 'DEBIAN', 'control'), controlOf(stage));
  for (const [name, source] of [
    ['postinst', values['after-install']],
    ['postrm', values['after-remove']],
  ]) {
    cpSync(source, path.join(stage, 'DEBIAN', name));
    chmodSync(path.join(stage, 'DEBIAN', name), 0o755);
  }
  // Whatever the builder's umask, every user must be able to read the app.
  run('chmod', '-R', 'u+rwX,go+rX,go-w', stage);
  const compression = values['deb-compression'].replace(/^gz$/, 'gzip');
  run('dpkg-deb', '--root-owner-group', `-Z${compression}`, '--build', stage, values.package);
} finally {
  rmSync(stage, { recursive: true, force: true });
}

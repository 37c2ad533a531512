import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { buildHelp } from '../../scripts/build-help.ts';
import { scratchFolder } from '../support/scratch.ts';

test('every link and picture of the manual leads somewhere', () => {
  const folder = scratchFolder();
  buildHelp(folder);
  const read = (name) => readFileSync(path.join(folder, name), 'utf8');
  const pages = readdirSync(folder).filter((name) => name.endsWith('.html'));
  expect(pages).toEqual(expect.arrayContaining(['index.html', 'install.html']));
  const broken = pages.flatMap((page) =>
    [...read(page).matchAll(/(?:href|src)="(?!https:)([^"#]*)#?([^"]*)"/g)]
      .filter(([, file, anchor]) => {
        if (!existsSync(path.join(folder, file))) return true;
        return anchor && !read(file || page).includes(`id="${decodeURIComponent(anchor)}"`);
      })
      .map(([link]) => `${page}: ${link}`),
  );
  expect(broken).toEqual([]);
});

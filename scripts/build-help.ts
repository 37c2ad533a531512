import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { Marked } from 'marked';
import { BUILD_FOLDER, RESOURCES_FOLDER, ROOT } from '../src-main/paths.ts';

const DOCS = path.join(ROOT, 'docs');

const pageOf = (file: string): string => `${path.parse(file).name.replace('README', 'index')}.html`;

/** As GitHub makes them, which is what the docs' links name. */
const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, '')
    .replaceAll(' ', '-');

const markdown = new Marked({
  renderer: {
    heading({ tokens, depth, text }) {
      return `<h${depth} id="${anchorOf(text)}">${this.parser.parseInline(tokens)}</h${depth}>\n`;
    },
    link({ href, tokens }) {
      const text = this.parser.parseInline(tokens);
      const target = href.replace(/^(?!https:)[^#]*\.md/, pageOf);
      // A link to a source file has no page here.
      return /^(https:|#|[\w-]+\.html)/.test(target) ? `<a href="${target}">${text}</a>` : text;
    },
  },
  walkTokens(token) {
    if (token.type === 'image') token.href = token.href.replace(/^docs\//, '');
  },
});

/** Writes the README and docs/ as pages beside the interface, for its Help. */
export function buildHelp(folder = path.join(BUILD_FOLDER, 'renderer', 'help')): void {
  const readme = path.join(ROOT, 'README.md');
  const listed = [...readFileSync(readme, 'utf8').matchAll(/(?<=^\|.*)\(docs\/([\w-]+\.md)\)/gm)].map(
    ([, name]) => name,
  );
  const names = new Set([...listed, ...readdirSync(DOCS).filter((name) => name.endsWith('.md'))]);
  const pages = [readme, ...[...names].map((name) => path.join(DOCS, name))]
    .filter(existsSync)
    .map((file) => {
      const text = readFileSync(file, 'utf8');
      return {
        name: pageOf(file),
        text,
        title: markdown.parseInline(/^# (.*)/m.exec(text)?.[1] ?? '') as string,
      };
    });

  mkdirSync(folder, { recursive: true });
  cpSync(path.join(DOCS, 'images'), path.join(folder, 'images'), { recursive: true });
  cpSync(path.join(RESOURCES_FOLDER, 'packaging', 'help.css'), path.join(folder, 'help.css'));
  for (const page of pages) {
    const links = pages.map(
      ({ name, title }) =>
        `<a href="${name}"${name === page.name ? ' aria-current="page"' : ''}>${title}</a>`,
    );
    const body = (markdown.parse(page.text) as string).replace(/<(pre|table)>/g, '<$1 tabindex="0">');
    writeFileSync(
      path.join(folder, page.name),
      `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<title>${page.title.replace(/<.*?>/g, '')} · Help</title>
<link rel="stylesheet" href="help.css">
<nav aria-label="Pages">${links.join('\n')}</nav>
<main>${body}</main>
</html>
`,
    );
  }
}

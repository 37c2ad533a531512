import { createHash } from 'node:crypto';
import { chmod, mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import path from 'node:path';
import { build, type BuildOptions, type OutputFile, type Plugin } from 'esbuild';
import { BUILD_FOLDER, ROOT } from '../src-main/paths.ts';

const ENTRIES = {
  desktop: 'src-main/hosts/desktop/main.ts',
  lab: 'src-main/hosts/desktop/lab-worker.ts',
  library: 'src-main/library.ts',
};

/** Modules of other packages that do not suit a bundle, and what takes their place. */
const SUBSTITUTES: [RegExp, string][] = [
  // It reads a data file beside itself, where its twin has the data inside.
  [/unicode-properties[/\\]binaryTrie\.node\.js$/, "export * from './binaryTrie.browser.js';"],
  // Messages in some sixty languages, which every start would have to parse.
  [/zod[/\\]v4[/\\]locales[/\\]index\.js$/, "export { default as en } from './en.js';"],
];

const substitute: Plugin = {
  name: 'substitute',
  setup(bundler) {
    for (const [filter, contents] of SUBSTITUTES) bundler.onLoad({ filter }, () => ({ contents }));
    // Commander loads it for subcommands that are programs of their own, and svag has none.
    bundler.onResolve({ filter: /^node:child_process$/ }, ({ importer }) =>
      /commander[/\\]lib/.test(importer) ? { path: 'node:path', external: true } : null,
    );
  },
};

const common = {
  absWorkingDir: ROOT,
  outdir: BUILD_FOLDER,
  bundle: true,
  platform: 'node',
  target: 'node20.18',
  external: ['electron', 'better-sqlite3'],
  plugins: [substitute],
  metafile: true,
  write: false,
  logLevel: 'warning',
} satisfies BuildOptions;

const COMMON_JS = { format: 'cjs', outExtension: { '.js': '.cjs' } } satisfies BuildOptions;

/** Large packages that few commands need. They lie in libraries.cjs, which is read only when one is. */
const LIBRARIES = ['@resvg/resvg-wasm', 'acorn', 'fontkit', 'pdfkit', 'undici', 'xz-decompress', 'yauzl'];

const librariesApart: Plugin = {
  name: 'libraries-apart',
  setup(bundler) {
    const namespace = 'library';
    bundler.onResolve({ filter: new RegExp(`^(${LIBRARIES.join('|')})$`) }, ({ path }) => ({
      path,
      namespace,
    }));
    bundler.onResolve({ filter: /^\.\/libraries\.cjs$/ }, () => ({ external: true }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = require('./libraries.cjs')['${path}']();`,
    }));
  },
};

/** An ES import of one of Node's modules reads all of its exports, and so loads parts that the launcher never uses. */
const lazyBuiltins: Plugin = {
  name: 'lazy-builtins',
  setup(bundler) {
    const namespace = 'builtin';
    bundler.onResolve({ filter: /^node:/ }, ({ path }) => ({ path, namespace }));
    bundler.onLoad({ filter: /./, namespace }, ({ path }) => ({
      contents: `module.exports = process.getBuiltinModule('${path}');`,
    }));
  },
};

/** One file starts sooner than the same code in a hundred chunks. */
const single = {
  ...common,
  ...COMMON_JS,
  plugins: [substitute, librariesApart],
  define: { 'import.meta.url': '__url' },
  minifyWhitespace: true,
  minifySyntax: true,
};
const URL_BANNER = { js: `"use strict"; const __url = require('node:url').pathToFileURL(__filename).href;` };

/** The command line as the function that code-cache.ts calls. Cached code cannot import(), and is handed a way to. */
function cachableOf(text: string): string {
  const body = text
    .replace(/(?<![\w.$])import\(/g, '__import(')
    .replace(/[^\0-\x7f]/g, (letter) => `\\u${letter.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const digest = createHash('sha256').update(body).digest('hex');
  return `// ${digest}\n(function (require, __url, __import) {"use strict"; const module = {};\n${body}\nreturn module.exports;})`;
}

/** Bundles everything but the page, and answers with the source files that went in. */
export async function buildMain(): Promise<string[]> {
  const results = await Promise.all([
    build({
      ...common,
      entryPoints: ENTRIES,
      format: 'esm',
      splitting: true,
      // Bundled CommonJS packages still call require() for Node's own modules.
      banner: {
        js: "import { createRequire as __createRequire } from 'node:module'; const require = __createRequire(import.meta.url);",
      },
    }),
    build({
      ...common,
      plugins: [lazyBuiltins],
      format: 'esm',
      entryPoints: { svag: 'src-main/hosts/cli/launcher.ts' },
    }),
    build({ ...single, entryPoints: { cli: 'src-main/hosts/cli/main.ts' } }),
    build({ ...single, entryPoints: ['src-main/worker.ts'], banner: URL_BANNER }),
    build({
      ...single,
      plugins: [substitute],
      stdin: {
        contents: LIBRARIES.map((name) => `exports['${name}'] = () => require('${name}');`).join(''),
        resolveDir: ROOT,
      },
      outdir: undefined,
      outfile: path.join(BUILD_FOLDER, 'libraries.cjs'),
      banner: URL_BANNER,
    }),
    // A sandboxed preload has to be one CommonJS file.
    build({
      ...common,
      entryPoints: ['src-main/hosts/desktop/preload.ts'],
      ...COMMON_JS,
    }),
  ]);
  await replaceScripts(results.flatMap(({ outputFiles }) => outputFiles));
  return results.flatMap(({ metafile }) => Object.keys(metafile.inputs));
}

/** Changes only what differs, and each file in one step, because a running `svag` loads its chunks late. */
async function replaceScripts(files: OutputFile[]): Promise<void> {
  await mkdir(BUILD_FOLDER, { recursive: true });
  for (const { path: file, text: bundled } of files) {
    const text = path.basename(file) === 'cli.cjs' ? cachableOf(bundled) : bundled;
    if ((await readFile(file, 'utf8').catch(() => null)) === text) continue;
    const draft = `${file}.${process.pid}`;
    await writeFile(draft, text);
    if (text.startsWith('#!')) await chmod(draft, 0o755);
    await rename(draft, file);
  }
  const current = new Set(files.map((file) => path.basename(file.path)));
  for (const name of await readdir(BUILD_FOLDER)) {
    if (name.endsWith('.js') && !current.has(name)) await rm(path.join(BUILD_FOLDER, name), { force: true });
  }
}

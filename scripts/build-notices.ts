import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { BUILD_FOLDER, ROOT } from '../src-main/paths.ts';

/** AssemblyScript's runtime is compiled into the kernel, where no bundler sees it. */
const UNSEEN = ['node_modules/assemblyscript'];

function packageFolderOf(source: string): string[] {
  const [folder] = source.replaceAll('\\', '/').match(/^.*node_modules\/(@[^/]+\/)?[^/]+/) ?? [];
  return folder ? [path.resolve(ROOT, folder)] : [];
}

function noticeOf(folder: string): string {
  const { name, version, license, author, repository } = JSON.parse(
    readFileSync(path.join(folder, 'package.json'), 'utf8'),
  );
  const texts = readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isFile() && /^(licen[cs]e|copying|notice|ofl)/i.test(entry.name))
    .map((entry) => readFileSync(path.join(folder, entry.name), 'utf8').trim());
  const withoutText = `The package holds no licence file. Its author: ${author?.name ?? author ?? 'not named'}.`;
  // The Mozilla Public License asks that recipients be told where its text and the source code are.
  const source =
    license === 'MPL-2.0'
      ? `\nThe licence is at https://mozilla.org/MPL/2.0/, and the unchanged source code at ${repository?.url ?? repository}.`
      : '';
  return `${name} ${version} (${license})\n\n${texts.join('\n\n') || withoutText}${source}\n`;
}

/** Collects the licences of the packages that these bundled files came from. */
export function buildNotices(sources: string[]): void {
  const folders = [...new Set([...sources, ...UNSEEN].flatMap(packageFolderOf))].filter(existsSync);
  const parts = ['SVAG Lab contains code and fonts from these packages.\n', ...folders.map(noticeOf).sort()];
  writeFileSync(path.join(BUILD_FOLDER, 'THIRD-PARTY-NOTICES.txt'), parts.join(`\n${'-'.repeat(80)}\n`));
}

import { existsSync } from 'node:fs';
import path from 'node:path';
import type { Configuration } from 'electron-builder';

if (existsSync('/usr/bin/dpkg-deb')) process.env.CUSTOM_FPM_PATH ??= path.resolve('scripts/make-deb.ts');

const PACKAGING = 'resources/packaging';

const config: Configuration = {
  appId: 'org.svag-lab.app',
  // On Linux this names the folder under /opt, and Chromium's sandbox helper cannot start from a path with a space.
  productName: process.platform === 'linux' ? 'svag-lab' : 'SVAG Lab',
  extraMetadata: {
    desktopName: 'svag-lab.desktop',
    // A Debian package must name a page; this is the paper that the app is about.
    homepage: 'https://arxiv.org/abs/1903.09009',
  },
  artifactName: '${name}-${version}-${arch}.${ext}',
  directories: { output: 'dist', buildResources: PACKAGING },
  publish: null,

  files: [
    'out',
    'resources',
    'LICENSE',
    '!out/types',
    `!${PACKAGING}`,
    // Electron is the app's Node, and zod is in the bundle.
    '!node_modules/{node-*,zod}/**',
    '!node_modules/better-sqlite3/{build,deps,src}/**',
  ],
  // The app is a few bundles, so an archive would save nothing; as plain files its examples are open to other programs.
  asar: false,
  // better-sqlite3's prebuilt addon serves Node and Electron alike.
  npmRebuild: false,
  electronLanguages: ['en-US', 'en'],
  icon: 'resources/icons/512x512.png',

  fileAssociations: [
    { ext: 'libsvm', name: 'LibSVM dataset', description: 'LibSVM dataset', mimeType: 'text/x-libsvm' },
    {
      ext: 'svag',
      name: 'SVAG Lab experiments',
      description: 'SVAG Lab experiments',
      mimeType: 'application/x-svag',
    },
  ],

  linux: {
    target: ['deb', 'AppImage'],
    icon: 'resources/icons',
    category: 'Science;Math',
    synopsis: 'Laboratory for variance-reduced stochastic gradient methods',
    maintainer: 'The SVAG Lab contributors',
    syncDesktopName: true,
    desktop: { entry: { Name: 'SVAG Lab', Keywords: 'SAG;SAGA;optimization;LibSVM;' } },
    // Offered under "open with". Most LibSVM files have no extension, and count as plain text.
    mimeTypes: ['text/plain', 'text/csv', 'application/json', 'application/yaml', 'application/x-yaml'],
  },
  deb: {
    packageCategory: 'science',
    // better-sqlite3's prebuilt addon sets the first two.
    depends: [
      'libc6 (>= 2.34)',
      'libstdc++6 (>= 11)',
      'libgtk-3-0',
      'libnotify4',
      'libnss3',
      'libgbm1',
      'libasound2t64 | libasound2',
      'xdg-utils',
    ],
    recommends: [],
    fpm: [`${path.resolve(PACKAGING, 'svag-linux')}=/usr/bin/svag`],
  },

  mac: {
    target: 'dmg',
    category: 'public.app-category.education',
    // An ad-hoc signature, without which Apple silicon runs nothing. It cannot carry the hardened runtime.
    identity: '-',
    hardenedRuntime: false,
    extraResources: [{ from: `${PACKAGING}/svag-macos`, to: 'bin/svag' }],
  },

  win: { target: 'nsis' },
  nsis: { include: `${PACKAGING}/svag-command.nsh` },
};

export default config;

import { computed, ref, shallowRef, type Ref } from 'vue';
import type { Api } from '../../src-shared/api/contract.ts';
import type { FolderListing } from '../../src-shared/api/datasets.ts';
import type { PathRequest } from '../../src-shared/api/desktop.ts';
import { errorText } from './app-words.ts';

export type Entry = FolderListing['entries'][number];

export interface PathChoice {
  listing: Readonly<Ref<FolderListing | null>>;
  entries: Readonly<Ref<Entry[]>>;
  /** A name in the listed folder, or a whole path. */
  typed: Ref<string>;
  message: Readonly<Ref<string>>;
  enter(folder?: string): Promise<void>;
  /** The chosen path, or null when the dialog has to stay open. */
  submit(): Promise<string | null>;
}

const LAST_FOLDER = 'svag.lastFolder';
const isAbsolute = (path: string): boolean => /^(~|[a-z]:)?[/\\]/i.test(path);
const join = (folder: string, name: string): string => `${folder.replace(/[/\\]$/, '')}/${name}`;

function passesFilters({ name, isFolder }: Entry, { kind, filters }: PathRequest): boolean {
  if (isFolder || kind === 'folder') return isFolder;
  const extensions = filters?.flatMap((filter) => filter.extensions) ?? ['*'];
  return extensions.some((extension) => extension === '*' || name.toLowerCase().endsWith(`.${extension}`));
}

/** The state of the dialog that chooses a path on the server. */
export function usePathChoice(api: Api, request: PathRequest): PathChoice {
  const listing = shallowRef<FolderListing | null>(null);
  const typed = ref(request.name ?? '');
  const message = ref('');
  const list = (path?: string): Promise<FolderListing> => api.call('files.list', { path });
  let confirmedPath = '';

  function show(folder: FolderListing): void {
    listing.value = folder;
    typed.value = request.name ?? '';
    message.value = '';
    sessionStorage.setItem(LAST_FOLDER, folder.path);
  }

  function report(error: unknown): null {
    message.value = errorText(error);
    return null;
  }

  async function resolveTyped(): Promise<string | null> {
    const here = await opening.then(() => listing.value?.path ?? '');
    if (!typed.value) return request.kind === 'folder' ? here : report('Choose a file, or type its path.');
    const path = isAbsolute(typed.value) ? typed.value : join(here, typed.value);
    const name = path.replace(/.*[/\\]/, '');
    const parent = await list(path.slice(0, path.length - name.length));
    const entry = parent.entries.find((candidate) => candidate.name === name);
    if (entry?.isFolder || ['', '.', '..'].includes(name)) {
      const folder = await list(path);
      if (request.kind === 'folder') return folder.path;
      show(folder);
      return null;
    }
    if (request.kind === 'folder')
      return entry ? report(`${path} is a file. Choose a folder.`) : join(parent.path, name);
    if (request.kind === 'save' && entry && confirmedPath !== path) {
      confirmedPath = path;
      return report(`${name} already exists. Save again to replace it, or type another name.`);
    }
    // A hidden file is not listed, but may well exist.
    if (request.kind === 'file' && !entry && !name.startsWith('.'))
      return report(`There is no ${name} in ${parent.path}.`);
    return entry?.path ?? join(parent.path, name);
  }

  const opening = list(sessionStorage.getItem(LAST_FOLDER) ?? undefined)
    .catch(() => list())
    .then((folder) => void (listing.value = folder), report);

  return {
    listing,
    entries: computed(() => listing.value?.entries.filter((entry) => passesFilters(entry, request)) ?? []),
    typed,
    message,
    enter: async (folder) => void (await list(folder).then(show, report)),
    submit: () => resolveTyped().catch(report),
  };
}

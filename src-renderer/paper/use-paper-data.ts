import { createGlobalState, useLocalStorage } from '@vueuse/core';
import { reactive, watch } from 'vue';
import type { PaperFile } from '../../src-shared/api/theory.ts';
import { useLabEvents } from '../composables/use-lab-events.ts';
import { useQuery } from '../composables/use-query.ts';
import { host } from '../host/index.ts';
import { useDatasetList } from '../datasets/dataset-list.ts';
import { errorText } from '../host/app-words.ts';

/** The data folder and what it holds. It outlives the view, as a download does. */
export const usePaperData = createGlobalState(() => {
  const folder = useLocalStorage('paper-folder', '');
  const scan = useQuery('paper.scan', () => ({ folder: folder.value || undefined }));
  /** The progress of each download, by its address. */
  const downloads = reactive(new Map<string, number | null>());
  const failures = reactive(new Map<string, string>());

  const datasets = useDatasetList();
  watch(
    () =>
      datasets.data.value
        ?.map(({ path }) => path)
        .sort()
        .join(),
    scan.reload,
  );

  useLabEvents((event) => {
    if (event.type !== 'transfer' || !/^https?:/.test(event.path)) return;
    if (event.fraction === 1) downloads.delete(event.path);
    else downloads.set(event.path, event.fraction);
  });

  async function chooseFolder(): Promise<void> {
    const chosen = await host.choosePath({ kind: 'folder', title: "The folder with the paper's datasets" });
    if (chosen === folder.value) scan.reload();
    folder.value = chosen ?? folder.value;
  }

  async function download({ set, address }: PaperFile): Promise<void> {
    failures.delete(address);
    if (!folder.value) await chooseFolder();
    if (!folder.value) return;
    try {
      const target = folder.value;
      const file = await host.call('paper.download', { folder: target, set });
      if (file && target === folder.value)
        scan.data.value = scan.data.value?.map((one) => (one.set === set ? file : one));
    } catch (error) {
      failures.set(address, errorText(error));
    }
  }

  function fileOf(set: string | null): PaperFile | undefined {
    return scan.loading.value ? undefined : scan.data.value?.find((file) => file.set === set);
  }

  return { folder, scan, downloads, failures, chooseFolder, download, fileOf };
});

import type { ReadOptions, TablePreview } from '../../src-shared/problems/dataset.ts';
import { chooseLayout } from './format.ts';
import { DATASET_LIMITS } from './limits.ts';
import { withFile, type SourceFile } from './source-file.ts';
import { columnsOf, guessLabel } from './table/columns.ts';
import type { Layout } from './table/layout.ts';
import { LineTooLong, textBlocks } from './text-blocks.ts';

const PREVIEW_ROWS = 12;

export function job({ path, read }: { path: string; read: ReadOptions }): Promise<TablePreview | null> {
  return withFile(path, async (source) => {
    const layout = await layoutOf(source, read);
    return layout && previewOf(layout, read);
  });
}

async function layoutOf(source: SourceFile, read: ReadOptions): Promise<Layout | null> {
  try {
    for await (const head of textBlocks(source, read.encoding, DATASET_LIMITS))
      return await chooseLayout(head, read);
  } catch (error) {
    if (!(error instanceof LineTooLong)) throw error;
  }
  return null;
}

function previewOf(layout: Layout, read: ReadOptions): TablePreview {
  const columns = columnsOf(layout, read);
  const label = columns.find(({ role }) => role === 'label') ?? guessLabel(columns)?.column;
  return {
    columns: columns.map(({ name, position }) => name || `Column ${position + 1}`),
    rows: layout.sample.slice(0, PREVIEW_ROWS).map((_, row) => columns.map(({ sample }) => sample[row])),
    read: {
      ...read,
      format: 'csv',
      separator: layout.separator,
      header: layout.header !== null,
      ...(label && { labelColumn: label.position + 1 }),
    },
  };
}

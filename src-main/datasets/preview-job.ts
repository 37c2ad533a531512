import type { ReadOptions, TablePreview } from '../../src-shared/problems/dataset.ts';
import { spell, words, type Words } from '../../src-shared/text/messages.ts';
import { isTable } from './format.ts';
import { DATASET_LIMITS } from './limits.ts';
import { parseFile } from './parse.ts';
import { withFile } from './source-file.ts';
import { FileFault } from './wording.ts';

interface Request {
  path: string;
  read: ReadOptions;
  /** Only tells whether it is a table, and answers with an empty preview if it is. */
  isBrief?: boolean;
}

function capitalised(clause: Words): Words {
  if (Array.isArray(clause)) return clause.with(0, capitalised(clause[0]));
  if (typeof clause === 'string') return clause.charAt(0).toUpperCase() + clause.slice(1);
  return { ...clause, text: capitalised(clause.text) };
}

/** Reads the whole table, as its columns' types depend on every row. */
export function job({ path, read, isBrief }: Request): Promise<TablePreview | null> {
  return withFile(path, async (source) => {
    if (!(await isTable(source, read))) return null;
    const preview: TablePreview = { columns: [], rows: [], read, details: [], summary: null, fault: null };
    if (isBrief) return preview;
    try {
      preview.summary = (await parseFile(source, { read, limits: DATASET_LIMITS, preview })).summary;
    } catch (error) {
      if (!(error instanceof FileFault) || preview.columns.length === 0) throw error;
      const { line, detail } = error;
      preview.faultDetail = {
        words: line ? words`Line ${line}: ${detail.words}` : capitalised(detail.words),
      };
      preview.fault = spell(preview.faultDetail);
    }
    const label = preview.details.find(({ role }) => role === 'label');
    if (label) preview.read = { ...preview.read, labelColumn: label.position };
    return preview;
  });
}

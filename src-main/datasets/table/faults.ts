import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import type { Reading } from '../reader.ts';
import { FileFault, option } from '../wording.ts';
import { missingTexts, type Column } from './column-types.ts';
import { choices, titleOf, titlesOf } from './columns.ts';
import { cellsWith, MOST_TEXTS } from './texts.ts';

const MOST_LISTED = 50;

interface Fault {
  /** Follows the column's title. */
  clause: string;
  advice: string;
  line?: number;
}

const andMore = (cells: number): string => (cells > 1 ? ` (and ${grouped(cells - 1)} more)` : '');

function faultOf(column: Column, { read, limits, like }: Reading): Fault | null {
  const { role, type, texts, isAsked, missing } = column;
  const words = texts.of('word');
  if (type === 'number' && !isAsked && words.length) {
    const [{ text, line, fault }] = words;
    const clause = `has ${quoted(text)}, which is not a number${andMore(cellsWith(words))}`;
    if (fault) return { clause: `cannot be read: ${fault.slice(0, -1)}`, advice: '', line };
    const advice =
      `Correct the cells, or name the column in ${option('numberColumns')} to count its text as missing, ` +
      `in ${option('textColumns')} for categories, or in ${option('ignoreColumns')}.`;
    return { clause, advice: like ? 'The training file has numbers there.' : advice, line };
  }
  if (role === 'label') {
    const line = texts.of('word', 'gap', 'truth')[limits.textLabels]?.line;
    const clause = `has more than ${grouped(limits.textLabels)} different labels, which is the limit`;
    return type === 'text' && line ? { clause, advice: `Check ${option('labelColumn')}.`, line } : null;
  }
  if (type === 'text' && texts.isFull) {
    const clause = `has more than ${grouped(MOST_TEXTS)} different values, which is the limit`;
    return { clause, advice: `Leave it out with ${option('ignoreColumns')}.` };
  }
  if (read.missing !== 'refuse' || missing === 0) return null;
  const clause = `has a missing value${andMore(missing)}`;
  return {
    clause,
    advice: `Fill in the cells, or change ${option('missing')}.`,
    line: missingTexts(column)[0].line,
  };
}

/** Marks each column that cannot be read, and gives the refusal that names them all. */
export function faultsOf(columns: Column[], labelCandidates: Column[], reading: Reading): FileFault | null {
  const faults = columns
    .flatMap((column) => {
      const fault = column.role === 'ignored' ? null : faultOf(column, reading);
      if (fault) column.fault = `${fault.line ? `Line ${fault.line} ` : 'It '}${fault.clause}.`;
      return fault ? [{ ...fault, clause: `${titleOf(column)} ${fault.clause}.` }] : [];
    })
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const sentences = faults
    .slice(0, MOST_LISTED)
    .map(({ clause, line }, at) => (at === 0 ? clause : `${line ? `Line ${line}:` : 'The'} ${clause}`));
  if (faults.length > MOST_LISTED)
    sentences.push(`So do ${grouped(faults.length - MOST_LISTED)} more columns.`);
  sentences.push(...new Set(faults.map(({ advice }) => advice).filter(Boolean)));
  if (labelCandidates.length !== 1) {
    const some = labelCandidates.length ? `: ${titlesOf(labelCandidates)} could each be it` : '';
    sentences.push(
      `${faults.length ? 'It' : 'it'} is not clear which column holds the label${some}. ` +
        `Set ${option('labelColumn')} to ${choices(columns)}.`,
    );
  }
  return sentences.length
    ? new FileFault(sentences.join(faults.length > 1 ? '\n' : ' '), faults[0]?.line)
    : null;
}

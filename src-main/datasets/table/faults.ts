import { grouped } from '../../../src-shared/text/numbers.ts';
import { quoted } from '../../../src-shared/text/validation.ts';
import { words, joinWords, spell, type Words } from '../../../src-shared/text/messages.ts';
import type { Reading } from '../reader.ts';
import { FileFault, option } from '../wording.ts';
import { missingTexts, type Column } from './column-types.ts';
import { adviceToChoose, titleOf, titlesOf } from './columns.ts';
import { cellsWith, MOST_TEXTS } from './texts.ts';

const MOST_LISTED = 50;

interface Fault {
  /** The end of a sentence that begins with the column's title. */
  clause: Words;
  advice?: Words;
  line?: number;
}

// The app's dialog has a row for each column, with its type and a box to leave it out.
const GIVE_A_TYPE: Words = {
  text: [
    words`Correct the cells, or name the column in ${option('numberColumns')} to count its text as missing, `,
    words`in ${option('textColumns')} for categories, or in ${option('ignoreColumns')}.`,
  ],
  app: 'Correct the cells, give the column a type, or leave it out.',
};
const LEAVE_IT_OUT: Words = {
  text: words`Leave it out with ${option('ignoreColumns')}.`,
  app: 'Leave it out.',
};
const FILL_IN = words`Fill in the cells, or change ${option('missing')}.`;

const andMore = (cells: number): string => (cells > 1 ? ` (and ${grouped(cells - 1)} more)` : '');

function faultOf(column: Column, { read, limits, like }: Reading): Fault | null {
  const { role, type, texts, isAsked, missing } = column;
  const strays = texts.of('word');
  if (type === 'number' && !isAsked && strays.length) {
    const [{ text, line, fault }] = strays;
    if (fault) return { clause: words`cannot be read: ${fault}`, line };
    const clause = `has ${quoted(text)}, which is not a number${andMore(cellsWith(strays))}.`;
    return { clause, advice: like ? 'The training file has numbers there.' : GIVE_A_TYPE, line };
  }
  if (role === 'label') {
    const line = texts.of('word', 'gap', 'truth')[limits.textLabels]?.line;
    const clause = `has more than ${grouped(limits.textLabels)} different labels, which is the limit.`;
    return type === 'text' && line ? { clause, advice: words`Check ${option('labelColumn')}.`, line } : null;
  }
  if (type === 'text' && texts.isFull) {
    const clause = `has more than ${grouped(MOST_TEXTS)} different values, which is the limit.`;
    return { clause, advice: LEAVE_IT_OUT };
  }
  if (read.missing !== 'refuse' || missing === 0) return null;
  const clause = `has a missing value${andMore(missing)}.`;
  return { clause, advice: FILL_IN, line: missingTexts(column)[0].line };
}

/** Marks each column that cannot be read, and gives the refusal that names them all. */
export function faultsOf(columns: Column[], labelCandidates: Column[], reading: Reading): FileFault | null {
  const faults = columns
    .flatMap((column) => {
      const fault = column.role === 'ignored' ? null : faultOf(column, reading);
      if (!fault) return [];
      column.faultDetail = { words: [fault.line ? `Line ${fault.line} ` : 'It ', fault.clause] };
      column.fault = spell(column.faultDetail);
      return [{ ...fault, clause: words`${titleOf(column)} ${fault.clause}` }];
    })
    .sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
  const sentences = faults
    .slice(0, MOST_LISTED)
    .map(({ clause, line }, at) => (at === 0 ? clause : [line ? `Line ${line}: ` : 'The ', clause]));
  if (faults.length > MOST_LISTED)
    sentences.push(`${grouped(faults.length - MOST_LISTED)} more columns have faults too.`);
  for (const advice of new Set(faults.map((fault) => fault.advice))) if (advice) sentences.push(advice);
  if (labelCandidates.length !== 1) {
    const some = labelCandidates.length ? `: ${titlesOf(labelCandidates)} could each be the label` : '';
    sentences.push([
      `${faults.length ? 'It' : 'it'} is not clear which column holds the label${some}. `,
      adviceToChoose('labelColumn', columns),
    ]);
  }
  return sentences.length
    ? new FileFault(joinWords(sentences, faults.length > 1 ? '\n' : ' '), faults[0]?.line)
    : null;
}

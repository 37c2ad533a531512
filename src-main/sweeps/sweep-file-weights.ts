import { grouped } from '../../src-shared/text/numbers.ts';
import { quoted } from '../../src-shared/text/validation.ts';
import { DATASET_LIMITS } from '../datasets/limits.ts';
import { Lines } from '../datasets/lines.ts';
import { Notices } from '../datasets/notices.ts';
import { isNumber, Numbers, Reread, type Findings } from '../datasets/numbers.ts';
import { withFile, type SourceFile } from '../datasets/source-file.ts';
import { LineTooLong, textBlocks } from '../datasets/text-blocks.ts';
import { FileFault } from '../datasets/wording.ts';

const FORM = 'Write one positive number on each line.';

/** A file of positive numbers, one on each line or with blanks between. It may have a header and comments. */
export function readWeights(path: string): Promise<number[]> {
  return withFile(path, (source) => parseWeights(source, { hasCommas: true }));
}

async function parseWeights(source: SourceFile, findings: Findings): Promise<number[]> {
  const notices = new Notices();
  const lines = new Lines(notices);
  const numbers = new Numbers(undefined, findings);
  const weights: number[] = [];
  let mayBeHeader = true;
  try {
    for await (const block of textBlocks(source, undefined, DATASET_LIMITS)) {
      for (lines.enter(block); lines.hasMore;) {
        const words = wordsOf(lines.take());
        if (words.length === 0) continue;
        const isHeader =
          mayBeHeader && /^\p{L}/u.test(words[0]) && Number.isNaN(numbers.read(words[0], lines.number));
        mayBeHeader = false;
        if (!isHeader) for (const word of words) weights.push(weightOf(word, numbers, lines.number));
      }
      if (weights.length > DATASET_LIMITS.rows) {
        throw new FileFault(`there are more weights than the limit of ${grouped(DATASET_LIMITS.rows)} rows.`);
      }
    }
    numbers.settle(notices, 'Write the weights with decimal points and no thousands separators.');
  } catch (error) {
    if (error instanceof Reread) return parseWeights(source, error.findings);
    throw error instanceof LineTooLong
      ? new FileFault(`the line is too long. ${FORM}`, lines.number + 1)
      : error;
  }
  if (weights.length === 0) throw new FileFault(`the file has no weights. ${FORM}`);
  return weights;
}

/** A list copied from Python or JSON will do too. */
function wordsOf(line: string): string[] {
  const text = line.split('#', 1)[0];
  const words = text.split(text.includes('[') ? /[\s,[\]]/ : /,?[\s;"\]]|,$/);
  return words.flatMap((word) => (isNumber(word) ? word : word.split(','))).filter(Boolean);
}

function weightOf(word: string, numbers: Numbers, line: number): number {
  const weight = numbers.read(word, line);
  if (weight > 0) return weight;
  throw new FileFault(`${quoted(word)} is not a positive number. ${FORM}`, line);
}

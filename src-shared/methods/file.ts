import * as z from 'zod';
import { codeName, codeShape } from '../text/code.ts';
import { SAMPLING, sampling, step, type Description } from './description.ts';

/** A user's method. Its `name` may be left out where it is written. */
export const fileMethodSchema = z.strictObject({ name: z.literal('file'), ...codeShape, sampling, step });

export type FileMethod = z.output<typeof fileMethodSchema>;

/** None is near SAGA's orange, which a user's method is most often beside. */
const COLORS = [
  { light: '#1f4fe0', dark: '#7ea2ff' },
  { light: '#a11fd1', dark: '#dc8bff' },
  { light: '#00868b', dark: '#2fe0d6' },
];

/** What a file may say of itself, each with the value that it must export to say so. */
const DECLARATIONS = { takesTheta: true, takesStep: false };

/** Read from the source text, because planning must not run a user's code. The loader refuses a file whose real export differs. */
export function declares(
  { source = '' }: Pick<FileMethod, 'source'>,
  name: keyof typeof DECLARATIONS,
): boolean {
  const code = source.replace(/^[ \t]*\/\*.*?\*\//gms, '');
  return new RegExp(
    `^[ \\t]*export\\s+(const|let|var)\\s+${name}\\s*=\\s*${DECLARATIONS[name]}\\b`,
    'm',
  ).test(code);
}

const descriptions = new WeakMap<FileMethod, Description>();

export function describeFile(method: FileMethod): Description {
  let description = descriptions.get(method);
  if (!description) {
    const title = codeName(method);
    const place = [...title].reduce((sum, letter) => sum + letter.charCodeAt(0), 0);
    description = {
      title,
      schema: fileMethodSchema,
      fields: { sampling: SAMPLING },
      color: COLORS[place % COLORS.length],
      theta: declares(method, 'takesTheta') ? 'swept' : undefined,
      step: declares(method, 'takesStep') ? 'none' : undefined,
      isTableless: true,
    };
    descriptions.set(method, description);
  }
  return description;
}

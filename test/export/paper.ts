// LaTeX exports as an author uses them: pasted into a plain article, compiled, and looked at.
import { readFileSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { output } from '../analysis/fixtures.ts';
import { available } from '../support/data.ts';
import { onPath } from '../support/programs.ts';

export const canTypeset = ['pdflatex', 'pdftoppm', 'pdftotext'].every((program) =>
  available(onPath(program), program),
);

/** What the file tells an author to copy. */
export const pasted = (source) => /% ---- figure begins ----\n(.*)% ---- figure ends ----/s.exec(source)[1];

/** Writes paper.pdf, and gives its text. Any error of TeX's, or a character that it had to drop, fails. */
export function typeset(folder, preamble, body) {
  const source = String.raw`\documentclass{article}\tracinglostchars=3
${preamble}
\begin{document}
${body}
\end{document}`;
  writeFileSync(path.join(folder, 'paper.tex'), source);
  output('pdflatex', ['-interaction=nonstopmode', '-halt-on-error', 'paper.tex'], folder);
  return output('pdftotext', ['-raw', 'paper.pdf', '-'], folder);
}

/** Pixels for each point. */
const SCALE = 2;

/** The top left of a page. TeX has 72.27 points to the inch, and PDF has 72. */
export function pixelsOf(folder, file, { page = 1, width, height, pointsPerInch = 72 }) {
  const [across, down] = [width, height].map((length) => Math.floor(length * SCALE));
  const flags = ['-r', pointsPerInch * SCALE, '-f', page, '-W', across, '-H', down, '-singlefile'];
  output('pdftoppm', [...flags.map(String), file, 'pixels'], folder);
  const bytes = readFileSync(path.join(folder, 'pixels.ppm')).subarray(-3 * across * down);
  return (x, y) => bytes.subarray(3 * (y * across + x), 3 * (y * across + x + 1));
}

const isColored = ([red, green, blue]) => Math.max(red, green, blue) - Math.min(red, green, blue) > 16;
const distance = (a, b) => Math.max(Math.abs(a[0] - b[0]), Math.abs(a[1] - b[1]), Math.abs(a[2] - b[2]));
const NEARBY = [0, -1, 1].flatMap((across) => [0, -1, 1].map((down) => [across, down]));

/**
 * Counts the coloured pixels that two pictures have in a box, and the share of them that the other picture lacks within
 * half a point. Grey is left out, because the letters are in different fonts.
 */
export function compareColors(first, second, { x, y, width, height }) {
  let [colored, lacking] = [0, 0];
  for (const [own, other] of [
    [first, second],
    [second, first],
  ])
    for (let down = Math.ceil(y * SCALE); down < (y + height) * SCALE; down++)
      for (let across = Math.ceil(x * SCALE); across < (x + width) * SCALE; across++) {
        const color = own(across, down);
        if (!isColored(color)) continue;
        colored++;
        const isLike = (near) => distance(color, near) < 0.7 * distance(color, [255, 255, 255]);
        if (!NEARBY.some(([right, lower]) => isLike(other(across + right, down + lower)))) lacking++;
      }
  return { colored, lacking: lacking / colored };
}

// `node scripts/make-example.ts` writes resources/examples/synthetic.gz again, with the same rows.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { gzipSync } from 'node:zlib';
import { EXAMPLES_FOLDER } from '../src-main/sweeps/examples.ts';
import { Random } from '../src-main/solver/random.ts';

const SEED = 1903;
const ROWS = 25_000;
/** The number of answers to each question of a made-up survey. */
const ANSWERS = [2, 2, 3, 4, 5, 5, 6, 8, 10, 12, 16, 24];

/** A one-hot survey with a few common and many rare answers, labelled by a linear rule with noise. */
export function syntheticText(): string {
  const random = new Random(SEED);
  const centred = (): number => random.uniform() + random.uniform() + random.uniform() - 1.5;
  const effects = ANSWERS.map((count) => Array.from({ length: count }, centred));
  const lines = [`# Synthetic data, not a measurement of anything: scripts/make-example.ts, seed ${SEED}.`];
  for (let row = 0; row < ROWS; row++) {
    let [first, score] = [1, 2 * centred()];
    const entries = effects.map((effect) => {
      const answer = Math.floor(effect.length * random.uniform() * random.uniform());
      score += effect[answer];
      first += effect.length;
      return `${first - effect.length + answer}:1`;
    });
    lines.push(`${score > 0 ? '+1' : '-1'} ${entries.join(' ')}`);
  }
  return `${lines.join('\n')}\n`;
}

if (process.argv[1] === import.meta.filename) {
  writeFileSync(path.join(EXAMPLES_FOLDER, 'synthetic.gz'), gzipSync(syntheticText(), { level: 9 }));
}

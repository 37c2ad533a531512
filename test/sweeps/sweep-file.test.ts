import { homedir } from 'node:os';
import path from 'node:path';
import { describe, expect, test } from 'vitest';
import { readSweepFile } from '../../src-main/sweeps/sweep-file.ts';
import { fileWith, refusal, utf16be } from '../datasets/reading.ts';
import { testCli } from '../support/cli.ts';
import { scratchFolder } from '../support/scratch.ts';
import { COMPRESSORS, hasCompressors } from '../datasets/compressors.ts';

const JSON_TEXT =
  '{\n\t"name": "café // 1",\n\t"problem": { "dataset": "a9a", "l2": 1e-4 },\n\t"theta": ["0.1N"]\n}\n';
const YAML_TEXT = 'name: café // 1 # a note\nproblem:\n  dataset: a9a\n  l2: 1e-4\ntheta: 0.1N\n';

describe('the same sweep', () => {
  test.for(
    Object.entries({
      JSON: JSON_TEXT,
      YAML: YAML_TEXT,
      'a byte-order mark and CRLF': `\ufeff${JSON_TEXT.replaceAll('\n', '\r\n')}`,
      'UTF-16 LE': Buffer.from(`\ufeff${JSON_TEXT}`, 'utf16le'),
      'UTF-16 BE without a mark': utf16be(YAML_TEXT),
      'Windows-1252': Buffer.from(YAML_TEXT, 'latin1'),
      'comments and a trailing comma': `// mine\n${JSON_TEXT.replace(']', ',], /* more\nlater */')}`,
      'curly quotes': JSON_TEXT.replace(/"(.*?)"/g, '“$1”'),
      'no-break spaces': YAML_TEXT.replaceAll('  ', '\u00a0\u00a0'),
      'a code fence': `\`\`\`json\n${JSON_TEXT}\`\`\`\n`,
    }),
  )('%s', async ([, content]) => {
    const file = fileWith(content);
    expect(await readSweepFile(file)).toMatchObject({
      name: 'café // 1',
      problem: { kind: 'linear', dataset: path.join(path.dirname(file), 'a9a'), l2: 1e-4 },
      theta: ['0.1N'],
      step: ['0.5/L'],
      seeds: 10,
    });
  });
});

test("the name defaults to the file's, and ~ is the home folder", async () => {
  const { name, problem } = await readSweepFile(fileWith('problem: { dataset: ~/a9a }', 'try 2.yml'));
  expect([name, problem.dataset]).toEqual(['try 2', path.join(homedir(), 'a9a')]);
});

describe('refusals', () => {
  test.for([
    [
      `${YAML_TEXT}epoch: 5`,
      /data: unknown key "epoch"\. Did you mean "epochs"\? The valid keys are name, problem,/,
    ],
    [
      YAML_TEXT.replace('l2', 'gamma'),
      /data, problem: unknown key "gamma"\. The valid keys are kind, dataset,/,
    ],
    [`${YAML_TEXT}__proto__: { epochs: 1 }`, /unknown key "__proto__"/],
    [`${YAML_TEXT}theta: 1`, /line 6: the key "theta" appears twice/],
    [JSON_TEXT.replace('1e-4', '1e-4,\n"l2": 0'), /line 4: the key "l2" appears twice/],
    [JSON_TEXT.replace('a9a', 'C:\\data'), /line 3: a backslash/],
    [JSON_TEXT.replace('a9a', 'C:\\temp\\new'), /problem\.dataset: .*backslash/],
    [JSON_TEXT.replace('},', '}'), /line 4: this is not valid JSON or YAML/],
    [YAML_TEXT.replaceAll('  ', '\t'), /line 3: .*tab/],
    [`${YAML_TEXT}---\n${YAML_TEXT}`, /line 6: a second document/],
    [`${YAML_TEXT}step: *bound`, /quotes around/],
    [`${YAML_TEXT}step: 0,5/L`, /step\[0\]: "0,5\/L" is not a step/],
    [Buffer.from('seeds: 1\nname: \xcf\xee\xe1\xe0', 'latin1'), /line 2: the text is not UTF-8/],
    ['seeds: 3', /problem: missing/],
    ['', /holds no sweep/],
    ['+1 1:0.5 2:1\n', /looks like a dataset/],
  ])('%j', async ([content, message]) => {
    expect(await refusal(readSweepFile(fileWith(content)))).toMatch(message);
  });
});

describe('weights from a file', () => {
  function weightsIn(content) {
    const folder = scratchFolder();
    fileWith(content, 'w.txt', folder);
    return readSweepFile(fileWith(`${YAML_TEXT}weights: w.txt`, 'sweep', folder)).then(
      ({ weights }) => weights,
    );
  }

  test.for([
    '1.5\n2\n0.125',
    '\ufeff"weight"\r\n1,5\r\n2\r\n0,125\r\n',
    '# mine\n1.5 2\t1.25e-1',
    '[1.5,2, 0.125]',
    '1.5, 2, 0.125',
    '1.5,2,0.125',
  ])('%j', async (content) => expect(await weightsIn(content)).toEqual([1.5, 2, 0.125]));

  test.for([
    ['1\n0\n', /w\.txt, line 2: "0" is not a positive number/],
    ['nan\n1\n', /line 1: .*not finite/],
    ['1,250\n', /line 1: .*thousands separator\. Write the weights/],
    ['', /no weights/],
  ])('%j is refused', async ([content, message]) =>
    expect(await refusal(weightsIn(content))).toMatch(message),
  );
});

test.skipIf(!hasCompressors)(
  'the built command line has the parsers that load late: YAML and xz',
  async () => {
    const cli = testCli();
    fileWith(COMPRESSORS.xz('1 1:1\n-1 2:1\n'), 'a9a', cli.folder);
    expect(await cli.json('run', cli.write('sweep.yaml', YAML_TEXT))).toMatchObject({
      status: 'done',
      runsDone: 10,
    });
  },
);

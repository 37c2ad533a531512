import * as z from 'zod';
import { SWEEPS } from './populate.ts';

const distinct = (items) => [...new Set(items)].sort();

/** The path of every field of a JSON value, such as `series[].runs[].seed`. */
function fieldsOf(value, at = '') {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${at}[]`));
  return Object.entries(typeof value === 'object' ? (value ?? {}) : {}).flatMap(([key, inner]) => [
    `${at}.${key}`,
    ...fieldsOf(inner, `${at}.${key}`),
  ]);
}

/** The same for a JSON schema, with each value that a field is limited to. */
function acceptedBy({ properties = {}, items, anyOf = [], oneOf = [], ...schema }, at = '') {
  return [
    ...(schema.enum ?? ('const' in schema ? [schema.const] : [])).map((value) => `${at}=${value}`),
    ...[...anyOf, ...oneOf].flatMap((option) => acceptedBy(option, at)),
    ...(items ? acceptedBy(items, at) : []),
    ...Object.entries(properties).flatMap(([key, inner]) => [
      `${at}.${key}`,
      ...acceptedBy(inner, `${at}.${key}`),
    ]),
  ];
}

async function requests(svag) {
  const { routes } = await svag.load('src-shared/api/contract.ts');
  return Object.entries(routes).map(([name, { request }]) => {
    const schema = z.toJSONSchema(request, { io: 'input', unrepresentable: 'any' });
    return [
      `request ${name}`,
      [`requires ${schema.required?.toSorted() ?? ''}`.trim(), ...acceptedBy(schema)],
    ];
  });
}

async function flags(svag) {
  const { createProgram } = await svag.load('src-main/hosts/cli/program.ts');
  return (await createProgram()).commands.map((command) => [
    `flags ${command.name()}`,
    command.options.flatMap(({ long, argChoices = [] }) => [
      long,
      ...argChoices.map((value) => `${long}=${value}`),
    ]),
  ]);
}

async function library(svag) {
  const lists = [...svag.source('src-main/library.ts').matchAll(/export (?:type )?\{([^}]*)\}/g)];
  return [
    ['library values', Object.keys(await svag.load('out/library.js'))],
    ['library names', lists.flatMap(([, names]) => names.match(/\w+(?=\s*(,|$))/g))],
  ];
}

async function outputs(svag) {
  const sweep = svag.write('sweep.json', SWEEPS[6]);
  const commands = [
    'inspect small.svm',
    'bounds --n 100 --theta 0.1n',
    'list',
    'export 1',
    'export 2',
    'resume 1',
    'pack 4 --out packed.db',
    'merge packed.db',
    'extend 5 --seeds 3',
    `run ${sweep}`,
    `tune ${svag.write('tune.json', SWEEPS[3])}`,
    `submit ${sweep} --shards 2 --dry-run`,
  ];
  const found = [];
  for (const command of commands)
    found.push([`json ${command}`, fieldsOf(await svag.json(...command.split(' ')))]);
  return found;
}

async function answers(svag) {
  const comparison = { experiments: [1], tolerance: 0.2 };
  const { call, kill } = await svag.serve();
  const found = [];
  try {
    for (const [route, request] of Object.entries({
      'datasets.list': {},
      'datasets.open': { path: 'small.svm' },
      'datasets.preview': { path: 'table.csv' },
      'problems.describe': { problem: SWEEPS[1].problem },
      'experiments.get': { id: 1 },
      'comparisons.list': {},
      'comparisons.figure': { comparison },
      'comparisons.ranking': { comparison },
      'comparisons.settings': { experiments: [1, 5] },
      'optima.find': { experiment: 1 },
      'maps.get': { id: 2 },
      'paper.panels': {},
      'tuning.result': { id: 3 },
      'models.get': { experiment: 1 },
      'sweeps.estimate': { sweep: SWEEPS[1] },
      'trash.list': {},
    }))
      found.push([`answer ${route}`, fieldsOf(await call(route, request))]);
    for (const view of ['landscape', 'cost']) {
      const figure = await call('comparisons.figure', { comparison: { ...comparison, view } });
      found.push([`answer comparisons.figure ${view}`, fieldsOf(figure)]);
    }
    for (const [id, format] of [
      [1, 'csv'],
      [2, 'csv'],
      [1, 'ranking-csv'],
      [1, 'weights'],
    ]) {
      const { content } = await call('comparisons.export', {
        comparison: { ...comparison, experiments: [id] },
        format,
      });
      found.push([`columns ${format} ${id}`, content.split(/\r?\n/)[0].split(',')]);
    }
  } finally {
    await kill();
  }
  return found;
}

/** All the names that a program can depend on, by kind. The data folder must hold a recorded database. */
export async function surfaceOf(svag) {
  const entries = [];
  for (const part of [requests, flags, library, answers, outputs]) entries.push(...(await part(svag)));
  return Object.fromEntries(entries.map(([kind, names]) => [kind, distinct(names)]));
}

/** What a release had and today's surface lacks. A request may come to require less, and a flag to take any value. */
export function lostNames(recorded, today) {
  const requiredBy = (name) => name.split(/[ ,]/).slice(1);
  const isKept = (name, names = []) => {
    if (name.startsWith('requires')) {
      const now = names.find((one) => one.startsWith('requires'));
      return now !== undefined && requiredBy(now).every((field) => requiredBy(name).includes(field));
    }
    const [, flag] = /^(--[\w-]+)=/.exec(name) ?? [];
    return names.includes(name) || (names.includes(flag) && !names.some((one) => one.startsWith(`${flag}=`)));
  };
  return Object.entries(recorded).flatMap(([kind, names]) =>
    names.filter((name) => !isKept(name, today[kind])).map((name) => `${kind}: ${name}`),
  );
}

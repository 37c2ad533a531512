import { FIGURE_WIDTHS } from '../../src-shared/figures/edits.ts';
import { problemAsWritten } from '../../src-shared/figures/names.ts';
import type { Experiment } from '../../src-shared/sweeps/experiment.ts';
import { countOf } from '../../src-shared/text/numbers.ts';
import { joinText, plainText, spansOf, type RichText } from '../../src-shared/text/rich-text.ts';
import type { Look } from '../../src-shared/figures/looks.ts';
import type { Ranking } from '../../src-shared/figures/ranking.ts';
import { APP_VERSION } from '../paths.ts';
import type { Drawing } from './drawing/shapes.ts';
import { toSvg, escapeMarkup } from './drawing/svg.ts';
import { allSettings } from '../analysis/settings.ts';
import {
  richProblemCells,
  withStanding,
  problemTableNote,
  RANKING_NOTE,
  rankingCells,
  type Cell,
} from './ranking-tables.ts';
import { sweepFile } from './runs.ts';

export interface Report {
  title: RichText;
  drawings: Drawing[];
  warnings: string[];
  ranking: Ranking | null;
  experiments: Experiment[];
}

const STYLE = `
body { font: 15px/1.5 system-ui, sans-serif; color: #1a1a1a; background: #fff; margin: 0; overflow-wrap: break-word }
main { max-width: 58rem; margin: 0 auto; padding: 2rem 1.25rem }
h1 { font-size: 1.6rem; margin: 0 0 1rem } h2 { font-size: 1.2rem; margin: 2.25rem 0 .5rem } h3 { font-size: 1rem; margin-bottom: .25rem }
figure { margin: 0 0 1.5rem } figure > svg { display: block; width: 100%; height: auto } .narrow > svg { max-width: 30rem; margin: auto }
figcaption, small { color: #555; font-size: .875rem }
table { border-collapse: collapse; width: 100%; font-size: .85rem; font-variant-numeric: tabular-nums; margin: .5rem 0 }
th, td { text-align: left; vertical-align: top; padding: .3rem .75rem .3rem 0; border-bottom: 1px solid #ddd }
thead th { border-bottom-color: #1a1a1a } tbody th { font-weight: 500 }
td > small { display: block; font-size: .75rem }
pre { background: #f5f5f5; padding: .75rem; white-space: pre-wrap }
sub, sup { line-height: 0 }
.warning { border-left: 3px solid #b86e00; background: #fff7e8; padding: .4rem .75rem }
.result { font-size: 1.1rem } .notes { white-space: pre-wrap }
`;

function markup(text: RichText): string {
  return spansOf(text)
    .map((span) => (span.script ? tag(span.script, span.text) : escapeMarkup(span.text)))
    .join('');
}

function tag(name: string, text: RichText, attributes = ''): string {
  return `<${name}${attributes && ` ${attributes}`}>${markup(text)}</${name}>`;
}

function swatch({ color, dash, weight }: Look): string {
  const pattern = dash.length ? ` stroke-dasharray="${dash.map((length) => 2 * length).join(' ')}"` : '';
  const line = `<path d="M0 5H30" stroke="${color.light}" stroke-width="${2 * weight}"${pattern}/>`;
  return `<svg width="36" height="10" aria-hidden="true">${line}</svg>`;
}

function valueCell([value, interval]: Cell): string {
  return `<td>${markup(value)}${interval ? tag('small', interval) : ''}</td>`;
}

/** `looks` gives each row a swatch. */
function table(cells: (Cell | string)[][], looks?: Look[]): string {
  const [header, ...rows] = cells.map((row) =>
    row.map((cell): Cell => (typeof cell === 'string' ? [cell] : cell)),
  );
  const body = rows.map(
    ([[name], ...values], row) =>
      `<tr><th scope="row">${looks ? swatch(looks[row]) : ''}${markup(name)}</th>${values.map(valueCell).join('')}</tr>`,
  );
  const head = header.map((cell) => tag('th', joinText(cell, ' '), 'scope="col"')).join('');
  return `<table><thead><tr>${head}</tr></thead><tbody>\n${body.join('\n')}\n</tbody></table>`;
}

function figureSection(drawing: Drawing): string {
  const narrow = drawing.width < FIGURE_WIDTHS.page ? ' class="narrow"' : '';
  return `<figure${narrow}>${toSvg(drawing)}${tag('figcaption', drawing.description)}</figure>`;
}

function rankingSection(ranking: Ranking | null): string[] {
  if (!ranking?.groups.length) return [];
  const groups = ranking.groups.flatMap((group) => [
    tag('h3', group.title),
    tag('p', group.richSentence, 'class="result"'),
    table(rankingCells(ranking, group), group.rows),
  ]);
  const notes = ranking.richNotes.map((note) => tag('p', note, 'class="result"'));
  const problems =
    ranking.groups.length > 1
      ? [
          table(richProblemCells(ranking).map((row) => row.map((cell): Cell => [withStanding(cell)]))),
          tag('small', problemTableNote(ranking)),
        ]
      : [];
  return [tag('h2', 'Ranking'), ...notes, ...problems, ...groups, tag('small', RANKING_NOTE)];
}

function settingsSection(experiments: Experiment[]): string[] {
  const settings = allSettings(experiments);
  const header = ['Setting', ...settings.experiments.map(({ name }) => name)];
  return [
    tag('h2', 'Settings'),
    table([header, ...settings.rows.map(({ setting, values }) => [setting, ...values])]),
  ];
}

function experimentSection(experiment: Experiment): string[] {
  const { name, status, runsDone, runsTotal, createdAt, tags, notes } = experiment;
  const sweep = { ...experiment.sweep, problem: problemAsWritten(experiment) };
  const facts = [status, `${runsDone} of ${countOf(runsTotal, 'run')}`, createdAt.slice(0, 10), ...tags];
  return [
    tag('h3', name),
    tag('small', facts.join(' · ')),
    ...(notes ? [tag('p', notes, 'class="notes"')] : []),
    `<details>${tag('summary', 'Sweep file')}${tag('pre', sweepFile({ ...experiment, sweep }))}</details>`,
  ];
}

/** One page that needs no other file, no network and no script. */
export function toReport({ title, drawings, warnings, ranking, experiments }: Report): string {
  const body = [
    tag('h1', title),
    ...warnings.map((warning) => tag('p', warning, 'class="warning"')),
    ...drawings.map(figureSection),
    ...rankingSection(ranking),
    ...settingsSection(experiments),
    tag('h2', 'Experiments'),
    ...experiments.flatMap(experimentSection),
    `<p>${tag('small', `Made with SVAG Lab ${APP_VERSION}.`)}</p>`,
  ];
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
${tag('title', plainText(title))}
<style>${STYLE}</style>
</head>
<body><main>
${body.join('\n')}
</main></body>
</html>
`;
}

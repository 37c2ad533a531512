// A ranking's result in plain words: the answer, and the caveats that go with it.
import { descriptionOf, isMethodFile } from '../../../src-shared/methods/methods.ts';
import { isConvex } from '../../../src-shared/problems/losses.ts';
import { joinText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import {
  contendersOf,
  mayHaveDipped,
  methodOf,
  nameOf,
  rivalOf,
  saying,
  verdictOf,
  type Namer,
} from './answer.ts';
import {
  bestSteps,
  mergedEntries,
  otherGoal,
  settingEdges,
  stepEdge,
  stepsFinding,
  thetaEdge,
} from './choices.ts';
import { isOpenQuestion } from './convergence.ts';
import { levelText, missesOf, scaleFinding, startsBelow, stating, type Finding } from './findings.ts';
import {
  gapClause,
  isPassedOver,
  NO_MINIMISER,
  noWinnerFindings,
  remedyFor,
  stationaryFinding,
  type Contest,
  type RankedSeries,
} from './no-winner.ts';
import { differenceOf, isTie, trendOfMost } from './performance.ts';
import { testResultOf } from './test-results.ts';
import { tighterFindings } from './tighter.ts';

export interface Conclusion {
  verdict: 'clear' | 'tied' | 'unconverged';
  answer: Finding;
  testResult?: RichText;
  /** What a reader should know before relying on the answer. The weighty ones come first. */
  caveats: Finding[];
  /** How the steps and settings were chosen, where that raises no doubt. */
  notes: Finding[];
}

function unproven(best: RankedSeries): Finding[] {
  if (!mayHaveDipped(best)) return [];
  const text = 'The runs were stopped at the tolerance, so they do not show that they stay below it.';
  return [{ text, offer: 'run-on', isWeighty: true }];
}

function stall(contest: Contest, name: Namer): Finding[] {
  const [best] = contest.ranked;
  const text = rich`After reaching the tolerance, ${name(best)} stalls at ${levelText(contest, best.final.value)}.`;
  return trendOfMost(best.samples) === 'stalled' ? [{ text }] : [];
}

/** Explains a table in which a series is tied with the best, although one that costs less is called slower. */
function costlyTies([best, ...others]: RankedSeries[], name: Namer): Finding[] {
  const reached = others.filter(({ outcome, diverged }) => outcome === 'reached' && !diverged);
  const slower = reached.findIndex((one) => differenceOf(one, best) === 'slower');
  const tied = slower < 0 ? undefined : reached.slice(slower).find((one) => isTie(differenceOf(one, best)));
  if (!tied) return [];
  const why =
    differenceOf(tied, best) === 'coarse'
      ? 'its recorded points are too far apart'
      : 'its runs vary too much between seeds';
  return stating(
    rich`${name(tied)} has a higher median cost than ${name(reached[slower])}, but ${why} to call it slower`,
  );
}

/** Gradient evaluations favour a built-in method that stores a gradient over a method file that computes it again. */
function storedGradients({ ranked, unit }: Contest): Finding[] {
  const recomputes = ({ series: { runs }, experiment }: RankedSeries): boolean =>
    runs.some(
      ({ trace }) =>
        (trace.evaluations?.at(-1) ?? 0) > 1.01 * experiment.facts.n * (trace.passes?.at(-1) ?? 0),
    );
  const files = ranked.filter((one) => isMethodFile(one.series.method) && recomputes(one));
  const storing = ranked.flatMap(({ series: { method } }) =>
    ['svrg', 'l-svrg', 'il-svrg'].includes(method.name) ? descriptionOf(method).title : [],
  );
  if (unit !== 'evaluations' || !files.length || !storing.length) return [];
  const text = rich`The built-in ${storing[0]} stores the gradients at its snapshot point, while ${methodOf(files[0])} computes several gradients for each row that it visits. Compare them in passes over the data, which count both alike.`;
  return [{ text, isWeighty: true }];
}

/** The seeds would otherwise seem to vouch for a result that rests on a single order of the rows. */
function fixedOrder(contenders: RankedSeries[], name: Namer): Finding[] {
  const cyclic = contenders.filter(({ series }) => series.method.sampling === 'cyclic');
  const rest = 'the rows in the same order for every seed, and another order may give another result';
  return stating(saying(cyclic, `visits ${rest}`, `visit ${rest}`, name));
}

/** A tolerance that the user gave is ranked even if the runs have not converged. The answer then opens by saying so. */
function convergenceDoubt(contest: Contest, name: Namer): { opening?: string; caveats: Finding[] } {
  const [best] = contest.ranked;
  if (best.hasConverged && !isConvex(best.experiment.facts))
    return { caveats: [stationaryFinding(best.experiment)] };
  if (best.hasConverged) {
    const isUnsure =
      isOpenQuestion(best.gapLeft) || (best.gapLeft && contest.minimum.existence === 'unknown');
    const text =
      'The minimum F* is not known, so only the small gradient shows that the runs have converged.';
    return { caveats: isUnsure ? [{ text }] : [] };
  }
  const doubt = { offer: remedyFor(contest), isWeighty: true };
  if (contest.minimum.existence === 'none')
    return {
      opening: NO_MINIMISER,
      caveats: stating('The weights grow without bound as the loss falls', doubt),
    };
  const caveats = stating(
    rich`The runs have reached the tolerance, but ${gapClause(best, name(best))}`,
    doubt,
  );
  return { opening: 'The runs have not converged', caveats };
}

function winnerFindings(contest: Contest): Pick<Conclusion, 'verdict' | 'answer' | 'caveats'> {
  const { ranked, tolerance } = contest;
  const { contenders, name } = contendersOf(ranked);
  const [best, ...others] = ranked;
  if (best.samples[0].values[0] === 0) {
    const text = 'The runs start at a solution of this problem, so there is nothing to compare.';
    return { verdict: 'tied', answer: { text }, caveats: [] };
  }
  if (best.cost.value === 0) return { verdict: 'tied', answer: startsBelow(tolerance), caveats: [] };
  const rival = rivalOf(contenders);
  const withOutcome = (outcome: RankedSeries['outcome']): RankedSeries[] =>
    others.filter((other) => other.outcome === outcome);
  const { text, offer, isClear } = verdictOf(contest);
  const { opening, caveats } = convergenceDoubt(contest, name);
  const growth = saying(withOutcome('growing').reverse(), 'keeps growing', 'keep growing');
  const unstable = withOutcome('reached').filter(({ diverged }) => diverged);
  const hasty = others.filter((one) => isPassedOver(one, contest));
  const isOtherCandidate = rival?.outcome === 'reached' && bestSteps(ranked).includes(rival);
  return {
    verdict: isClear ? 'clear' : 'tied',
    answer: {
      text: rich`${joinText([opening, growth, [isClear ? '' : 'No clear winner: ', text]], '. ')}.`,
      offer,
    },
    caveats: [
      ...caveats,
      ...unproven(best),
      ...missesOf(best, name(best), best.series.method),
      ...stating(
        saying(
          hasty,
          'reaches the tolerance at least as early, but is not ranked because it has not converged',
          'reach the tolerance at least as early, but are not ranked because they have not converged',
        ),
        { isWeighty: true },
      ),
      ...scaleFinding(best.experiment),
      ...storedGradients(contest),
      ...fixedOrder(contenders, name),
      ...otherGoal(ranked, tolerance),
      ...stall(contest, name),
      ...stating(
        saying(
          withOutcome('diverged').filter((one) => one !== rival),
          'diverges',
          'diverge',
        ),
      ),
      ...stating(saying(unstable, 'diverges on some seeds', 'diverge on some seeds')),
      ...costlyTies(contenders, name),
      ...stepEdge(best, ranked, methodOf(best)),
      ...(isOtherCandidate ? stepEdge(rival, ranked, methodOf(rival)) : []),
      ...contenders
        .slice(0, 3)
        .flatMap((one) => (one.outcome === 'reached' ? settingEdges(one, name(one)) : [])),
      ...thetaEdge(ranked),
      ...tighterFindings(ranked, rival, tolerance),
    ],
  };
}

function unconvergedFindings(contest: Contest): Pick<Conclusion, 'verdict' | 'answer' | 'caveats'> {
  const [best, ...others] = contest.ranked;
  const failing = (outcome: RankedSeries['outcome']): RankedSeries[] =>
    best.outcome === 'growing' || best.outcome === 'diverged'
      ? []
      : others.filter((one) => one.outcome === outcome);
  const growth = saying(failing('growing').reverse(), 'keeps growing', 'keep growing');
  const [answer, ...caveats] = noWinnerFindings(contest, contendersOf(contest.ranked).name(best), growth);
  caveats.push(...stating(saying(failing('diverged'), 'diverges', 'diverge')));
  return { verdict: 'unconverged', answer, caveats };
}

/** The result in plain words. */
export function conclusionOf(contest: Contest): Conclusion {
  const { ranked, hasWinner } = contest;
  const { caveats, ...found } = hasWinner ? winnerFindings(contest) : unconvergedFindings(contest);
  const { result, warnings } = testResultOf(ranked[0], contendersOf(ranked).name(ranked[0]));
  const steps = stepsFinding(ranked);
  const isDoubt = hasWinner && steps.offer !== undefined;
  const all = [...caveats, ...warnings, ...(isDoubt ? [steps] : [])];
  // A column that gives the label away matters more than any doubt about the speed.
  const weighty = [...new Set([...(ranked[0].hasConverged ? warnings : []), ...all])].filter(
    (one) => one.isWeighty,
  );
  const isGoalSaid = caveats.some(({ offer }) => offer === 'retune');
  return {
    ...found,
    testResult: result,
    caveats: [...weighty, ...all.filter((one) => !one.isWeighty)],
    notes: [
      ...(isDoubt || isGoalSaid ? [] : [{ text: steps.text }]),
      ...ranked.flatMap((one) => mergedEntries(one, nameOf(one))),
    ],
  };
}

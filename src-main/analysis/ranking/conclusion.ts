// A ranking's result in plain words.
import { isConvex } from '../../../src-shared/problems/losses.ts';
import { tenTo } from '../../../src-shared/figures/ticks.ts';
import { descriptionOf } from '../../../src-shared/methods/methods.ts';
import { mustStayDown } from '../../../src-shared/sweeps/sweep.ts';
import { formatNumber } from '../../../src-shared/text/numbers.ts';
import { joinText, numberText, rich, type RichText } from '../../../src-shared/text/rich-text.ts';
import { isOpenQuestion } from './convergence.ts';
import {
  bestSteps,
  costText,
  isUnproven,
  leadOver,
  listText,
  missesOf,
  namePhrase,
  otherGoal,
  scaleFinding,
  settingEdges,
  shortfallOf,
  startsBelow,
  stepEdge,
  stepsFinding,
  thetaEdge,
  TIES,
  toleranceText,
  type Finding,
} from './findings.ts';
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
import {
  differenceOf,
  isCutOff,
  isTie,
  levelOf,
  performanceOf,
  rank,
  slowdownOf,
  spentBy,
  trendOfMost,
} from './performance.ts';
import { testResultOf } from './test-results.ts';

export interface Conclusion {
  verdict: 'clear' | 'tied' | 'unconverged';
  /** One sentence. */
  answer: Finding;
  testResult?: RichText;
  /** What a reader should know before relying on the answer. The weighty ones come first. */
  caveats: Finding[];
  /** How the steps were chosen, where that raises no doubt. */
  notes: Finding[];
}

type Namer = (one: RankedSeries) => RichText;

const nameOf: Namer = ({ names }) => namePhrase(names);
const methodOf: Namer = ({ names: [series, , experiment] }) => namePhrase([series, undefined, experiment]);

/** What an answer is about: each method and θ at its best step, or the steps themselves if there is only one method. */
function contendersOf(ranked: RankedSeries[]): { contenders: RankedSeries[]; name: Namer } {
  const candidates = bestSteps(ranked);
  return candidates.length > 1
    ? { contenders: candidates, name: methodOf }
    : { contenders: ranked, name: nameOf };
}

/** What the best series is compared with: SAGA, as the usual choice, or else the runner-up. */
function rivalOf([best, ...others]: RankedSeries[]): RankedSeries | undefined {
  const isSaga = ({ series, experiment }: RankedSeries): boolean =>
    series.method.name === 'svag' && series.theta === experiment.facts.n;
  return (isSaga(best) ? undefined : others.find(isSaga)) ?? others[0];
}

/** "SAG diverges", "SAG and SGD diverge"; undefined without a subject. */
function saying(subjects: RankedSeries[], one: string, many: string, name = nameOf): RichText | undefined {
  if (!subjects.length) return undefined;
  return rich`${listText(subjects.map(name))} ${subjects.length > 1 ? many : one}`;
}

const stating = (clause?: RichText, rest: Omit<Finding, 'text'> = {}): Finding[] =>
  clause ? [{ text: rich`${clause}.`, ...rest }] : [];

/** "θ = 0.1n is 1.5× faster than SAGA (95% CI 1.3–1.6): 20 passes against 30, to reach 1e-6". */
function resultClause(
  { ranked: [best], tolerance, unit }: Contest,
  name: Namer,
  rival?: RankedSeries,
): RichText {
  const goal = toleranceText(tolerance);
  const lead = rival && leadOver(rival, name(rival), best);
  if (lead && rival.outcome === 'reached') {
    const [own, other] = [best.cost.value, rival.cost.value];
    // With two digits, costs below 10 or close together would not match their ratio.
    const digits = own < 10 || formatNumber(own, 2) === formatNumber(other, 2) ? 3 : 2;
    return rich`${name(best)} is ${lead}: ${costText(own, unit, digits)} against ${numberText(other, digits)}, to reach ${goal}`;
  }
  const result = rich`${name(best)} ${unproven(best).length ? 'touches' : 'reaches'} ${goal} in ${costText(best.cost.value, unit)}`;
  if (!rival || rival.outcome === 'reached' || rival.outcome === 'growing' || isCutOff(rival, best))
    return result;
  if (lead && rival.outcome === 'falling') return rich`${result}, ${lead}, which ${shortfallOf(rival)}`;
  return rich`${result}, while ${name(rival)} ${shortfallOf(rival)}`;
}

/** The clause that answers, and whether any contender may be as fast as the best. */
function verdictOf(contest: Contest): Finding & { isClear: boolean } {
  const { contenders, name } = contendersOf(contest.ranked);
  const [best, ...others] = contenders;
  const rival = rivalOf(contenders);
  const steady = others.filter(({ diverged }) => !diverged);
  const tied = steady.filter(
    (one) => !isPassedOver(one, contest) && one.outcome === 'reached' && differenceOf(one, best) !== 'slower',
  );
  const short = steady.filter(
    (one) => isCutOff(one, best) || (one.outcome === 'falling' && differenceOf(one, best) === 'tied'),
  );
  if (short.length) {
    const cutOff =
      short.length > 1
        ? 'were cut off before that'
        : rich`was cut off after ${costText(spentBy(short[0]), contest.unit)}`;
    const ends = short.every((one) => isCutOff(one, best)) ? cutOff : 'ended too soon to tell';
    const text = rich`${resultClause(contest, name)}, but ${listText(short.map(name))} ${ends}`;
    return { text, offer: 'more-epochs', isClear: false };
  }
  if (!tied.length) return { text: resultClause(contest, name, rival), isClear: true };

  const differences = tied.map((one) => differenceOf(one, best));
  const reason = (['undecided', 'tied', 'sooner', 'coarse'] as const).find((one) =>
    differences.includes(one),
  );
  const tie = rich`${listText([best, ...tied].map(name))} ${TIES[reason ?? 'negligible'] ?? TIES.tied ?? ''}`;
  const isSagaSlower = rival && !tied.includes(rival) && rival.outcome === 'reached';
  const offer =
    reason === 'coarse' && !best.experiment.sweep.automatic?.pointsPerEpoch ? 'more-points' : undefined;
  return {
    text: rich`${tie}; ${resultClause(contest, name, isSagaSlower ? rival : undefined)}`,
    offer,
    isClear: false,
  };
}

function unproven(best: RankedSeries): Finding[] {
  const { sweep } = best.experiment;
  if (mustStayDown(sweep) || !isUnproven(best, sweep.pointsPerEpoch)) return [];
  const text = 'The runs were stopped at the tolerance, so they do not show that they stay below it.';
  return [{ text, offer: 'run-on', isWeighty: true }];
}

function stall(best: RankedSeries, name: Namer): Finding[] {
  const text = rich`${name(best)} then stalls at ${numberText(best.final.value)}.`;
  return trendOfMost(best.samples) === 'stalled' ? [{ text }] : [];
}

/** Explains a table in which a series is tied with the best, although one that costs less is called slower. */
function costlyTies([best, ...others]: RankedSeries[], name: Namer): Finding[] {
  const reached = others.filter(({ outcome, diverged }) => outcome === 'reached' && !diverged);
  const slower = reached.findIndex((one) => differenceOf(one, best) === 'slower');
  const tied = slower < 0 ? undefined : reached.slice(slower).find((one) => isTie(differenceOf(one, best)));
  if (!tied) return [];
  const why =
    differenceOf(tied, best) === 'coarse' ? 'its trace points are too far apart' : 'its seeds vary too much';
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
  const files = ranked.filter((one) => one.series.method.name === 'file' && recomputes(one));
  const storing = ranked.flatMap(({ series: { method } }) =>
    ['svrg', 'l-svrg', 'il-svrg'].includes(method.name) ? descriptionOf(method).title : [],
  );
  if (unit !== 'evaluations' || !files.length || !storing.length) return [];
  const text = rich`The built-in ${storing[0]} stores the anchor’s gradients, while ${methodOf(files[0])} takes several gradients of a row; passes count the two alike.`;
  return [{ text, isWeighty: true }];
}

/** The seeds would otherwise seem to vouch for a result that rests on a single order of the rows. */
function fixedOrder(contenders: RankedSeries[], name: Namer): Finding[] {
  const cyclic = contenders.filter(({ series }) => series.method.sampling === 'cyclic');
  const rest = 'the rows in one order for every seed, and another order may give another result';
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
    const text = 'F* is not known, so only the small gradient shows that the runs have converged.';
    return { caveats: isUnsure ? [{ text }] : [] };
  }
  const doubt = { offer: remedyFor(contest), isWeighty: true };
  if (contest.minimum.existence === 'none')
    return {
      opening: NO_MINIMISER,
      caveats: stating('The weights grow without bound as the loss falls', doubt),
    };
  const caveats = stating(gapClause(best, name(best)), doubt);
  return { opening: 'The runs have not converged', caveats };
}

/** The smallest power of ten that nine runs in ten of the series reach. */
const deepestOf = ({ samples }: RankedSeries): number => tenTo(Math.ceil(Math.log10(levelOf(samples))));

const at = (tolerance: number, one: RankedSeries): RankedSeries => ({
  ...one,
  ...performanceOf(one.samples, tolerance),
});

/** Whether another series wins at the tolerance `deepest`. `depths` has `deepestOf` for each ranked series. */
function overtakingAt(deepest: number, ranked: RankedSeries[], depths: number[]): Finding[] {
  const [best, ...others] = ranked
    .filter((_, index) => index === 0 || depths[index] <= deepest)
    .map((one) => at(deepest, one));
  const [leader] = rank([best, ...others]);
  if (leader === best || leader.outcome !== 'reached') return [];
  const lead = leadOver(best, nameOf(best), leader);
  if (!lead && (best.outcome === 'reached' || best.outcome === 'falling')) return [];
  const claim = lead ? rich`is ${lead}` : rich`gets there, while ${nameOf(best)} ${shortfallOf(best)}`;
  return [{ text: rich`At ${toleranceText(deepest)} the answer changes: ${nameOf(leader)} ${claim}.` }];
}

/** Whether the lead over the rival vanishes or changes at the tightest tolerance that both reach. */
function changedLead(ranked: RankedSeries[], rival: RankedSeries, tolerance: number): Finding[] {
  const [best] = ranked;
  const deepest = Math.max(deepestOf(best), deepestOf(rival));
  if (deepest >= tolerance || differenceOf(rival, best) !== 'slower') return [];
  const [first, second] = [at(deepest, best), at(deepest, rival)];
  const goal = toleranceText(deepest);
  if (isTie(differenceOf(second, first)))
    return [{ text: rich`At ${goal} it is tied with ${nameOf(rival)}.` }];
  const [before, after] = [slowdownOf(rival, best), slowdownOf(second, first)];
  const lead = leadOver(second, nameOf(rival), first);
  const hasMoved = after.high < before.low || after.low > before.high;
  const isLarge = Math.abs(Math.log(after.value / before.value)) > 0.1;
  if (!lead || !hasMoved || !isLarge) return [];
  return [{ text: rich`At ${goal} it is ${after.value < before.value ? 'only ' : ''}${lead}.` }];
}

/** What a tighter tolerance would change, as far as the runs go. */
function tighterFindings(
  ranked: RankedSeries[],
  rival: RankedSeries | undefined,
  tolerance: number,
): Finding[] {
  // A run that was stopped at a tolerance says nothing about a tighter one.
  if (ranked.some(({ samples }) => samples.some(({ ending }) => ending === 'stopped'))) return [];
  const depths = ranked.map(deepestOf);
  // First where the best series still has a cost to compare, and then as far down as any series goes.
  for (const deepest of new Set([depths[0], depths.reduce((least, depth) => Math.min(least, depth))])) {
    const overtaken = deepest < tolerance ? overtakingAt(deepest, ranked, depths) : [];
    if (overtaken.length) return overtaken;
  }
  return rival ? changedLead(ranked, rival, tolerance) : [];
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
  const before = joinText([opening, growth], '; ');
  const label = opening || growth ? 'no clear winner: ' : 'No clear winner: ';
  const unstable = withOutcome('reached').filter(({ diverged }) => diverged);
  const hasty = others.filter((one) => isPassedOver(one, contest));
  const isOtherCandidate = rival?.outcome === 'reached' && bestSteps(ranked).includes(rival);
  return {
    verdict: isClear ? 'clear' : 'tied',
    answer: { text: rich`${joinText([before, [isClear ? '' : label, text]], '; ')}.`, offer },
    caveats: [
      ...caveats,
      ...unproven(best),
      ...missesOf(best, name(best)),
      ...stating(
        saying(
          hasty,
          'reaches the tolerance no later, but has not converged',
          'reach the tolerance no later, but have not converged',
        ),
        { isWeighty: true },
      ),
      ...scaleFinding(best.experiment),
      ...storedGradients(contest),
      ...fixedOrder(contenders, name),
      ...otherGoal(ranked, tolerance),
      ...stall(best, name),
      ...stating(
        saying(
          withOutcome('diverged').filter((one) => one !== rival),
          'diverges',
          'diverge',
        ),
      ),
      ...stating(saying(unstable, 'diverges on some seeds', 'diverge on some seeds')),
      ...costlyTies(contenders, name),
      ...stepEdge(best, ranked, 'The best'),
      ...(isOtherCandidate ? stepEdge(rival, ranked, rich`${rival.names[0].short}’s best`) : []),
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
    notes: isDoubt || isGoalSaid ? [] : [{ text: steps.text }],
  };
}

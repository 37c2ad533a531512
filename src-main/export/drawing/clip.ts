/*
 * After a zoom, or beside a diverged run, a point may lie billions of axis lengths away. TeX stops at lengths over
 * 5.7 m, and PDF readers misdraw them, so marks are cut off just outside the axes before they are written.
 */
import type { Panel } from '../../../src-shared/figures/figure.ts';
import type { Mark, Point } from '../../../src-shared/figures/marks.ts';
import { shareAlong } from '../../../src-shared/figures/ticks.ts';

/** As a share of an axis. A line along the frame keeps its width, and a cut end stays out of sight. */
const MARGIN = 0.05;
/** Keeps differences finite. A line to a point this far away is parallel to an axis, as far as anyone can see. */
const FARTHEST = 1e100;

interface Side {
  axis: 0 | 1;
  limit: number;
}

const SIDES = ([0, 1] as const).flatMap((axis): Side[] =>
  [-MARGIN, 1 + MARGIN].map((limit) => ({ axis, limit })),
);

const isInside = (point: Point, { axis, limit }: Side): boolean =>
  limit < 0 ? point[axis] >= limit : point[axis] <= limit;

/** Measured from the inner point, as the outer one may be too far away to leave any digits. */
function crossing(inner: Point, outer: Point, { axis, limit }: Side): Point {
  const share = (limit - inner[axis]) / (outer[axis] - inner[axis]);
  const other = inner[1 - axis] + share * (outer[1 - axis] - inner[1 - axis]);
  return axis ? [other, limit] : [limit, other];
}

/** The stretches of a line that lie on the inner side. */
function cut(points: Point[], side: Side): Point[][] {
  const stretches: Point[][] = [];
  points.forEach((point, index) => {
    const before = index ? points[index - 1] : undefined;
    const wasInside = before && isInside(before, side);
    if (!isInside(point, side)) {
      if (wasInside) stretches[stretches.length - 1].push(crossing(before, point, side));
    } else if (wasInside) stretches[stretches.length - 1].push(point);
    else stretches.push(before ? [crossing(point, before, side), point] : [point]);
  });
  return stretches;
}

function clipLines(lines: Point[][]): Point[][] {
  return SIDES.reduce((kept, side) => kept.flatMap((points) => cut(points, side)), lines);
}

/** Sutherland and Hodgman's algorithm: the stretches of the outline are joined along the side. */
function clipOutline(outline: Point[]): Point[] {
  return SIDES.reduce(
    (points, side) =>
      points.every((point) => isInside(point, side)) ? points : cut([...points, points[0]], side).flat(),
    outline,
  );
}

/** What can be seen of the marks, with places as shares of the axes: (0, 0) is the bottom left, and (1, 1) the top right. */
export function clipped(marks: Mark[], { x, y }: Panel): Mark[] {
  const bounded = (share: number): number => Math.max(-FARTHEST, Math.min(FARTHEST, share || 0));
  const sharesOf = ([across, up]: Point): Point => [
    bounded(shareAlong(x, across)),
    bounded(shareAlong(y, up)),
  ];
  return marks.flatMap((mark): Mark[] => {
    if (mark.kind === 'line')
      return [{ ...mark, lines: clipLines(mark.lines.map((points) => points.map(sharesOf))) }];
    if (mark.kind === 'area') {
      const outlines = mark.outlines.map((points) => clipOutline(points.map(sharesOf)));
      return [{ ...mark, outlines: outlines.filter((points) => points.length) }];
    }
    const at = sharesOf(mark.at);
    return SIDES.every((side) => isInside(at, side)) ? [{ ...mark, at }] : [];
  });
}

/** A place between the centres of cells, which lie at whole numbers. */
export type GridPoint = [column: number, row: number];

/** Joins segments that share an end. Each has the negative side on its left, so no two start or end alike. */
function chain(segments: [GridPoint, GridPoint][]): GridPoint[][] {
  const next = new Map(segments.map(([from, to]) => [String(from), to]));
  const ends = new Set(segments.map(([, to]) => String(to)));
  const starts = segments.map(([from]) => from);
  const lines: GridPoint[][] = [];
  // Open lines go first, from their loose ends; what is left then is loops.
  for (const start of [...starts.filter((point) => !ends.has(String(point))), ...starts]) {
    const line = [start];
    for (let to = next.get(String(start)); to; to = next.get(String(to))) {
      next.delete(String(line.at(-1)));
      line.push(to);
    }
    if (line.length > 1) lines.push(line);
  }
  return lines;
}

/** The lines between negative values and the rest, by marching squares. They stop at missing values. */
export function zeroContour(values: (number | null)[][]): GridPoint[][] {
  const valueAt = ([column, row]: GridPoint): number => values[row][column] ?? NaN;
  const crossing = (negative: GridPoint, other: GridPoint): GridPoint => {
    // Short of the corner, where the crossings of several edges would coincide.
    const share = Math.max(
      1e-6,
      Math.min(1 - 1e-6, valueAt(negative) / (valueAt(negative) - valueAt(other))),
    );
    return [negative[0] + share * (other[0] - negative[0]), negative[1] + share * (other[1] - negative[1])];
  };

  const segments: [GridPoint, GridPoint][] = [];
  for (let row = 0; row + 1 < values.length; row++) {
    for (let column = 0; column + 1 < values[row].length; column++) {
      // prettier-ignore
      const corners: GridPoint[] = [[column, row], [column + 1, row], [column + 1, row + 1], [column, row + 1]];
      if (corners.some((corner) => Number.isNaN(valueAt(corner)))) continue;
      const at = (k: number): GridPoint => corners[k % 4];
      const isNegative = (k: number): boolean => valueAt(at(k)) < 0;
      for (let leaving = 0; leaving < 4; leaving++) {
        if (!isNegative(leaving) || isNegative(leaving + 1)) continue;
        let entering = leaving + 2;
        while (!isNegative(entering)) entering++;
        segments.push([crossing(at(leaving), at(leaving + 1)), crossing(at(entering), at(entering - 1))]);
      }
    }
  }
  return chain(segments);
}

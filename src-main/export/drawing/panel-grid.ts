import { sharedLabel } from '../../../src-shared/figures/facets.ts';
import { richLabelOf, withFormulas, type Panel } from '../../../src-shared/figures/figure.ts';
import type { Typeface } from './font.ts';
import { block, fit, inside, surroundsOf, type Fitting, type FrameSpec, type Margins } from './frame.ts';
import { FONT_SIZE, type Box, type Shape } from './shapes.ts';

export interface PlacedPanel {
  panel: Panel;
  /** The box of the axes, without their labels. */
  area: Box;
  fitting: Fitting;
}

export interface PanelGrid {
  panels: PlacedPanel[];
  /** Titles, labels and colour bars. */
  surrounds: Shape[];
  height: number;
}

/** Without a height, the panels take one that suits their width. */
type Room = Omit<Box, 'height'> & { height?: number };

const GUTTER = 4;
const LOWEST_AXES = 20;

const sum = (lengths: number[]): number => lengths.reduce((total, length) => total + length, 0);

export function panelGrid(panels: Panel[], columns: number, room: Room, face: Typeface): PanelGrid {
  const rows = Math.ceil(panels.length / columns);
  const common = { x: sharedLabel(panels, 'x'), y: sharedLabel(panels, 'y') };
  // Each stability map has a scale of its own, and so keeps its own labels.
  const isMap = panels.some(({ x }) => x.edges);
  const shared = isMap ? { x: '', y: '' } : common;
  const specs = panels.map(({ title, richTitle, x, y, landscape }): FrameSpec => ({
    title: withFormulas(title, richTitle),
    x: { ...x, label: shared.x ? '' : x.label },
    y: { ...y, label: shared.y ? '' : y.label },
    bar: landscape?.bar,
  }));
  const xLabel = block(shared.x && richLabelOf(panels[0].x), FONT_SIZE.label, room.width - 40, face);
  // Panels of different kinds need not be equally wide, so the last one fills its row.
  const spanOf = (index: number): number =>
    !common.x && index === panels.length - 1 ? rows * columns - index : 1;

  function arrange(axesHeight: number): PanelGrid {
    const yLabel = block(
      shared.y && richLabelOf(panels[0].y),
      FONT_SIZE.label,
      rows * (axesHeight + 10),
      face,
    );
    const pitch = (room.width - yLabel.depth + GUTTER) / columns;
    const sizes = specs.map((_, index) => ({ width: spanOf(index) * pitch - GUTTER, height: axesHeight }));
    const fittings = specs.map((spec, index) => fit(spec, sizes[index], face));
    const most = (side: keyof Margins, isPeer: (index: number) => boolean): number =>
      Math.max(...fittings.filter((_, index) => isPeer(index)).map(({ margins }) => margins[side]));
    const bands = Array.from({ length: rows }, (_, row) => {
      const isInRow = (index: number): boolean => Math.floor(index / columns) === row;
      const [top, bottom] = [most('top', isInRow), most('bottom', isInRow)];
      return { top, bottom, height: top + axesHeight + bottom };
    });
    const placed = panels.map((panel, index) => {
      const [row, column] = [Math.floor(index / columns), index % columns];
      const { top, bottom, height } = bands[row];
      const left = most('left', (other) => Boolean(shared.y) || other % columns === column);
      const right = most('right', (other) => Boolean(shared.y) || other === index);
      const fitting = { ...fittings[index], margins: { left, right, top, bottom } };
      const y = room.y + sum(bands.slice(0, row).map((band) => band.height));
      const box = { x: room.x + yLabel.depth + column * pitch, y, width: sizes[index].width, height };
      return { panel, fitting, area: inside(box, fitting.margins) };
    });
    const [first, corner, last] = [0, columns - 1, placed.length - 1].map((index) => placed[index].area);
    const depth = sum(bands.map(({ height }) => height));
    const surrounds = [
      ...placed.flatMap(({ area, fitting }, index) =>
        surroundsOf(specs[index], area, sizes[index], fitting, face),
      ),
      ...xLabel.across((first.x + corner.x + corner.width) / 2, room.y + depth),
      ...yLabel.up(room.x, (first.y + last.y + last.height) / 2),
    ];
    return { panels: placed, surrounds, height: depth + xLabel.depth };
  }

  let axesHeight = (isMap ? 34 : 22) + (0.5 * room.width) / columns;
  let grid = arrange(axesHeight);
  // The margins depend a little on the height, through the ticks and the labels that wrap.
  for (let pass = 0; pass < 3 && room.height !== undefined; pass++) {
    axesHeight = Math.max(LOWEST_AXES, axesHeight + (room.height - grid.height) / rows);
    grid = arrange(axesHeight);
  }
  return grid;
}

import { NEUTRAL } from '../../src-shared/figures/signs.ts';
import { theme, tokenColor } from '../composables/theme.ts';
import { LINE_WIDTH, type Brush, type ChartCurve } from './chart-model.ts';

export const MARK_RADIUS = 4;

/** With a rim of the background, so that it shows on a line. */
function paintRimmed({ context, opacity }: Brush, path: Path2D, width: number): void {
  context.globalAlpha = opacity;
  context.lineCap = context.lineJoin = 'round';
  for (const [style, lineWidth] of [
    [tokenColor('--surface'), width + 3],
    [context.fillStyle, width],
  ] as const) {
    context.strokeStyle = style;
    context.lineWidth = lineWidth;
    context.stroke(path);
  }
  context.fill(path);
}

export function paintDivergences(brush: Brush, { divergences = [] }: ChartCurve): void {
  const crosses = new Path2D();
  for (const pixel of divergences.flatMap(({ x, y }) => brush.pixelsOf([x], [y]))) {
    if (!pixel) continue;
    for (const rise of [MARK_RADIUS, -MARK_RADIUS]) {
      crosses.moveTo(pixel[0] - MARK_RADIUS, pixel[1] - rise);
      crosses.lineTo(pixel[0] + MARK_RADIUS, pixel[1] + rise);
    }
  }
  paintRimmed(brush, crosses, LINE_WIDTH);
}

/** A dot with its interval, or an arrow on the top edge. */
export function paintSymbol(brush: Brush, { form, x: [x], y: [y], band }: ChartCurve): void {
  if (form !== 'dot' && form !== 'arrow') return;
  const values = [form === 'dot' ? y : brush.scene.y.max, band?.low[0] ?? null, band?.high[0] ?? null];
  const [centre, ...ends] = brush.pixelsOf([x, x, x], values);
  if (!centre) return;
  const [[left, top], path] = [centre, new Path2D()];
  if (form === 'dot') path.arc(left, top, MARK_RADIUS - 0.5, 0, 2 * Math.PI);
  else path.addPath(new Path2D(`M${left} ${top - MARK_RADIUS}l4 7h-8z`));
  if (ends[0] && ends[1]) path.addPath(new Path2D(`M${ends[0]}L${ends[1]}m-4 0h8M${ends[0]}m-4 0h8`));
  paintRimmed(brush, path, LINE_WIDTH);
}

export function paintTolerance({ context, scene, pixelsOf }: Brush): void {
  const { tolerance, x } = scene;
  const [from, to] = tolerance ? pixelsOf([x.min, x.max], [tolerance.value, tolerance.value]) : [];
  if (!tolerance || !from || !to) return;
  // Curves come from the top left, so the label goes under the line if there is room.
  const [floor] = pixelsOf([x.min], [scene.y.min]);
  const top = Math.round(from[1]);
  context.fillStyle = NEUTRAL[theme.value];
  context.fillRect(from[0], top, to[0] - from[0], 1);
  context.font = '12px Inter, system-ui, sans-serif';
  context.textBaseline = 'alphabetic';
  context.fillText(tolerance.label, from[0] + 6, top + (floor && floor[1] - top > 16 ? 14 : -5));
}

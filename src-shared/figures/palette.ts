import { descriptionOf } from '../methods/methods.ts';
import type { SeriesSpec } from '../sweeps/run.ts';

/** For a light and for a dark background, as #rrggbb. */
export interface Color {
  light: string;
  dark: string;
}

const SAG: Color = { light: '#22262b', dark: '#f0f2f5' };
const NOT_POSITIVE: Color = { light: '#7d8590', dark: '#8b949e' };

/** Stops along θ/n. Those of the paper's θ values are Okabe and Ito's colours. */
const RAMP: (Color & { share: number })[] = [
  { share: 1e-4, light: '#c2619f', dark: '#f0a6d4' },
  { share: 1e-3, light: '#5b2d9e', dark: '#a07cf0' },
  { share: 0.01, light: '#0072b2', dark: '#3f9be8' },
  { share: 0.03, light: '#2b9fd0', dark: '#7fdcf5' },
  { share: 0.1, light: '#009e73', dark: '#2fc79b' },
  { share: 0.2, light: '#3f6b12', dark: '#b4e36a' },
  { share: 0.35, light: '#b08d00', dark: '#bf9d10' },
  { share: 0.6, light: '#6e3200', dark: '#ffdcb8' },
  { share: 1, light: '#d55e00', dark: '#f5822e' },
  { share: 2, light: '#8f1030', dark: '#e5526e' },
];

/** Stops along the values of a grid. They leave out SAGA's orange and SAG's black, which a grid is most often beside. */
const GRID_RAMP: Color[] = [
  { light: '#1f4fe0', dark: '#7ea2ff' },
  { light: '#00a0b0', dark: '#2fe0d6' },
  { light: '#3f8a1c', dark: '#a4dd6c' },
  { light: '#c4a000', dark: '#f0e442' },
  { light: '#b0309b', dark: '#f59ad6' },
];

/** Lengths of dash and gap, in line widths. */
const DASHES = [
  [],
  [5, 2],
  [1, 1.6],
  [6, 1.6, 1, 1.6],
  [2.5, 2],
  [10, 2.5],
  [6, 1.5, 1, 1.5, 1, 1.5],
  [3, 1.4, 3, 1.4, 1, 1.4],
];

function channelsOf(hex: string): number[] {
  return [1, 3, 5].map((start) => parseInt(hex.slice(start, start + 2), 16));
}

function hexOf(channels: number[]): string {
  return `#${channels.map((value) => Math.round(value).toString(16).padStart(2, '0')).join('')}`;
}

/** The colour a `share` of the way between two #rrggbb colours. */
export function blend(from: string, to: string, share: number): string {
  const end = channelsOf(to);
  return hexOf(channelsOf(from).map((start, channel) => start + share * (end[channel] - start)));
}

/** The colour a `share` of the way along evenly spaced stops. */
export function shadeAlong(stops: string[], share: number): string {
  const position = Math.max(0, Math.min(1, share)) * (stops.length - 1);
  const stop = Math.min(Math.floor(position), stops.length - 2);
  return blend(stops[stop], stops[stop + 1], position - stop);
}

/** The colour of one of a grid's `count` values. */
export function gridColor(place: number, count: number): Color {
  const along = (theme: keyof Color): string =>
    shadeAlong(
      GRID_RAMP.map((stop) => stop[theme]),
      place / Math.max(1, count - 1),
    );
  return { light: along('light'), dark: along('dark') };
}

export function thetaColor(theta: number, n: number): Color {
  if (theta === 1 && n !== 1) return SAG;
  if (theta <= 0) return NOT_POSITIVE;
  const next = RAMP.findIndex(({ share }) => share > theta / n);
  const [from, to] = next < 0 ? [RAMP.length - 1, RAMP.length - 1] : [Math.max(0, next - 1), next];
  const [start, end] = [RAMP[from], RAMP[to]];
  const share = from === to ? 0 : Math.log(theta / n / start.share) / Math.log(end.share / start.share);
  return { light: blend(start.light, end.light, share), dark: blend(start.dark, end.dark, share) };
}

export function seriesColor({ method, theta }: Omit<SeriesSpec, 'step'>, n: number): Color {
  return descriptionOf(method).color ?? thetaColor(theta ?? n, n);
}

/** Readers without red cones, and those without green cones, see red and green as one yellow. These are red's shares in it. */
const RED_SHARES = [0.112, 0.293];
/** Distances with full colour vision count less, so that colours must differ in hue too, and not only in lightness. */
const FULL_VISION = 0.4;
const GAMMA = 2.2;

const lightOf = (hex: string): number[] => channelsOf(hex).map((value) => (value / 255) ** GAMMA);

/** Björn Ottosson's Oklab, in which equal distances look about equally large. */
function oklabOf([red, green, blue]: number[]): number[] {
  const long = Math.cbrt(0.4122 * red + 0.5363 * green + 0.0514 * blue);
  const medium = Math.cbrt(0.2119 * red + 0.6807 * green + 0.1074 * blue);
  const short = Math.cbrt(0.0883 * red + 0.2817 * green + 0.63 * blue);
  return [
    0.2105 * long + 0.7936 * medium - 0.0041 * short,
    1.978 * long - 2.4286 * medium + 0.4506 * short,
    0.0259 * long + 0.7828 * medium - 0.8087 * short,
  ];
}

/** How a colour looks on each background, with full colour vision and to each kind of colour-blind reader. */
function looksOf({ light, dark }: Color): number[][] {
  return [light, dark].map(lightOf).flatMap(([red, green, blue]) => {
    const yellows = RED_SHARES.map((share) => share * red + (1 - share) * green);
    const full = oklabOf([red, green, blue]).map((value) => FULL_VISION * value);
    return [full, ...yellows.map((yellow) => oklabOf([yellow, yellow, blue]))];
  });
}

/** How far apart two colours look, to the reader and on the background where they are most alike. */
function distanceBetween(a: number[][], b: number[][]): number {
  let least = Infinity;
  for (let k = 0; k < a.length; k++)
    least = Math.min(least, (a[k][0] - b[k][0]) ** 2 + (a[k][1] - b[k][1]) ** 2 + (a[k][2] - b[k][2]) ** 2);
  return Math.sqrt(least);
}

/** A colour's hue at another luminance: dimmed, or mixed with white. */
function atLuminance(hex: string, wanted: number): string {
  const light = lightOf(hex);
  const own = 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2];
  const changed = light.map((value) =>
    wanted < own ? (value * wanted) / own : value + ((1 - value) * (wanted - own)) / (1 - own),
  );
  return hexOf(changed.map((value) => 255 * value ** (1 / GAMMA)));
}

const SPARE_HUES = [
  '#2a55ff',
  '#10a5f5',
  '#10d0c0',
  '#30c040',
  '#e8c810',
  '#f58020',
  '#f03040',
  '#f040b0',
  '#9040f0',
];
/** On the light and on the dark background. All have a contrast of at least 3 to 1. */
const SPARE_LUMINANCES = [
  [0.04, 0.17],
  [0.09, 0.3],
  [0.17, 0.48],
  [0.29, 0.72],
];
/** Two lines whose colours are this far apart are easy to tell apart. */
const CLEAR = 0.05;
/** In radians. Hues that are closer than this have one name, such as "green". */
const SAME_HUE = 0.6;
/** A colour with less chroma than this is a grey, which has no hue. */
const GREY = 0.04 * FULL_VISION;

interface Candidate {
  color: Color;
  looks: number[][];
  /** The distance to the nearest colour in use. */
  room: number;
  uses: number;
  isHueTaken: boolean;
}

/** Whether two colours have about the same hue on either background, with full colour vision. */
function shareHue(first: number[][], second: number[][]): boolean {
  return [0, 1 + RED_SHARES.length].some((at) => {
    const [[, a, b], [, c, d]] = [first[at], second[at]];
    const chromas = [Math.hypot(a, b), Math.hypot(c, d)];
    return Math.min(...chromas) > GREY && a * c + b * d > Math.cos(SAME_HUE) * chromas[0] * chromas[1];
  });
}

/** Readers name a curve by its hue, so a new hue is preferred to a darker shade of one that is in use. */
const meritOf = ({ room, isHueTaken }: Candidate): number => (isHueTaken ? 0.7 * room : room);

/**
 * The wanted colours, with a spare one in place of each that looks too much like a `fixed` or an earlier one, also to a
 * colour-blind reader. Where no spare colour is clearly better, the wanted one stays.
 */
export function toldApart(wanted: Color[], fixed: Color[] = []): Color[] {
  if (!wanted.length) return [];
  const candidate = (color: Color): Candidate => ({
    color,
    looks: looksOf(color),
    room: 1,
    uses: 0,
    isHueTaken: false,
  });
  const own = wanted.map(candidate);
  const spares = SPARE_HUES.flatMap((hue) =>
    SPARE_LUMINANCES.map(([light, dark]) =>
      candidate({ light: atLuminance(hue, light), dark: atLuminance(hue, dark) }),
    ),
  );
  const all = [...own, ...spares];
  function take(taken: Candidate): Color {
    for (const other of all) {
      other.room = Math.min(other.room, distanceBetween(other.looks, taken.looks));
      other.isHueTaken ||= shareHue(other.looks, taken.looks);
    }
    taken.uses++;
    return taken.color;
  }
  fixed.map(candidate).forEach(take);
  // The colours that can stay are taken first, so that no spare one pushes them out.
  const kept = own.map((one) => one.room >= CLEAR && take(one));
  return own.map((one, index) => {
    const spare = spares.reduce((best, next) =>
      meritOf(next) - next.uses > meritOf(best) - best.uses ? next : best,
    );
    return kept[index] || take(meritOf(one) > 0.8 * meritOf(spare) ? one : spare);
  });
}

/** A dash of its own for each colour, for print. When they run out, one is shared with the colours that are least alike. */
export function dashesFor(colors: Color[]): number[][] {
  const users = DASHES.map(() => ({ count: 0, looks: new Map<string, number[][]>() }));
  return colors.map((color) => {
    const own = looksOf(color);
    // The count breaks ties, so that curves of one colour go round the dashes.
    const room = users.map(
      ({ count, looks }) =>
        Math.min(1, ...[...looks.values()].map((other) => distanceBetween(own, other))) - 1e-9 * count,
    );
    const choice = room.indexOf(Math.max(...room));
    users[choice].count++;
    users[choice].looks.set(color.light, own);
    return DASHES[choice];
  });
}

export function nthDash(index: number): number[] {
  return DASHES[index % DASHES.length];
}

/** From 0 to 1. */
export function brightnessOf(hex: string): number {
  const [red, green, blue] = channelsOf(hex);
  return (0.299 * red + 0.587 * green + 0.114 * blue) / 255;
}

/** A user chooses a colour for paper. One that a dark background would swallow is lightened there. */
export function chosenColor(hex: string): Color {
  return { light: hex, dark: blend(hex, '#ffffff', Math.max(0, 0.8 - 1.6 * brightnessOf(hex))) };
}

/** The first shade is the colour itself. The others are paler and deeper by turns. */
export function nthShade(color: Color, index: number): Color {
  const isPaler = index % 2 === 1;
  const share = (isPaler ? 0.4 : 0.45) * Math.sqrt(Math.min(4, Math.ceil(index / 2)));
  return {
    light: blend(color.light, isPaler ? '#ffffff' : '#000000', share),
    dark: blend(color.dark, isPaler ? '#303030' : '#ffffff', share),
  };
}

/** Bands add up where they overlap, so the more there are, the fainter each is. */
export function bandOpacity(curves: number): number {
  return Math.max(0.04, Math.min(0.18, Math.round(90 / curves) / 100));
}

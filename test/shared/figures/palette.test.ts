import { describe, expect, it } from 'vitest';
import { METHOD_TITLES } from '../../../src-shared/methods/methods.ts';
import {
  dashesFor,
  gridColor,
  seriesColor,
  thetaColor,
  toldApart,
} from '../../../src-shared/figures/palette.ts';

const N = 10_000;
const PAPER = [1, 100, 1000, N].map((theta) => thetaColor(theta, N));
const SIXTEEN = {
  logarithmic: Array.from({ length: 16 }, (_, k) => thetaColor(N ** (k / 15), N)),
  even: Array.from({ length: 16 }, (_, k) => thetaColor((N * (k + 1)) / 16, N)),
};
const METHODS = Object.keys(METHOD_TITLES).map((name) => seriesColor({ method: { name }, theta: N }, N));

const linear = (hex) => [1, 3, 5].map((at) => (parseInt(hex.slice(at, at + 2), 16) / 255) ** 2.2);
const weighted = (weights, hex) =>
  linear(hex).reduce((sum, value, channel) => sum + weights[channel] * value, 0);
const luminance = (hex) => weighted([0.2126, 0.7152, 0.0722], hex);

/** Viénot, Brettel and Mollon's simulation of the two common kinds of colour blindness: the yellow that red and green become. */
const DICHROMATS = { protanope: [0.112, 0.888, 0], deuteranope: [0.293, 0.707, 0] };

it('colours a θ by θ/n, and SAG alike for every n', () => {
  expect(thetaColor(0.1 * 683, 683)).toEqual(thetaColor(0.1 * 32561, 32561));
  expect(thetaColor(1, 100)).toEqual(thetaColor(1, N));
  expect(thetaColor(1, 100)).not.toEqual(thetaColor(100, N));
});

it('stands out from both backgrounds', () => {
  for (const { light, dark } of [
    ...Object.values(SIXTEEN).flat(),
    ...METHODS,
    ...toldApart(Array(36).fill(PAPER[0])),
  ]) {
    expect(1.05 / (luminance(light) + 0.05)).toBeGreaterThan(2.95);
    expect((luminance(dark) + 0.05) / (luminance('#1c1f24') + 0.05)).toBeGreaterThan(3);
  }
});

describe.each(Object.entries({ paper: PAPER, methods: METHODS, ...SIXTEEN }))('the %s set', (_, colors) => {
  it.each(Object.entries(DICHROMATS))(
    'shares a dash only between colours that a %s can tell apart',
    (_, yellow) => {
      const seen = (hex) => [weighted(yellow, hex), linear(hex)[2]].map(Math.cbrt);
      const dashes = dashesFor(colors);
      for (const theme of ['light', 'dark']) {
        const distances = colors.flatMap((color, index) =>
          colors
            .filter((_, other) => other < index && dashes[other] === dashes[index])
            .map((other) =>
              Math.hypot(...seen(color[theme]).map((value, axis) => value - seen(other[theme])[axis])),
            ),
        );
        expect(Math.min(...distances)).toBeGreaterThan(0.06);
      }
    },
  );
});

it("gives each of the paper's four its own dash, and eight of one colour too", () => {
  expect(new Set(dashesFor(PAPER)).size).toBe(4);
  expect(new Set(dashesFor(Array(8).fill(PAPER[0]))).size).toBe(8);
});

describe('the colours of one figure', () => {
  it('stay as they are where they differ enough', () => {
    expect(toldApart([PAPER[1]], [PAPER[0], PAPER[3]])).toEqual([PAPER[1]]);
  });

  it.each([
    ['six variants of one method', Array(6).fill(PAPER[1]), 0.07],
    ['all methods', METHODS, 0.025],
  ])('differ for %s, also to colour-blind readers', (_, wanted, least) => {
    const colors = [PAPER[0], ...toldApart(wanted, [PAPER[0]])];
    for (const yellow of Object.values(DICHROMATS)) {
      for (const theme of ['light', 'dark']) {
        const seen = colors.map((color) =>
          [weighted(yellow, color[theme]), linear(color[theme])[2]].map(Math.cbrt),
        );
        const distances = seen.flatMap((a, at) =>
          seen.slice(0, at).map((b) => Math.hypot(a[0] - b[0], a[1] - b[1])),
        );
        expect(Math.min(...distances)).toBeGreaterThan(least);
      }
    }
  });
});

it('gives only one of four variants beside SAGA a green', () => {
  const wanted = [0, 1, 2, 3].map((place) => gridColor(place, 4));
  const isGreen = ({ dark }) => linear(dark)[1] === Math.max(...linear(dark));
  expect(toldApart(wanted, [thetaColor(N, N)]).filter(isGreen)).toHaveLength(1);
});

import type { Edits } from '../../src-shared/figures/edits.ts';

type Options<Key extends keyof Edits> = { value: Edits[Key]; label: string }[];

export const WIDTHS: Options<'width'> = [
  { value: undefined, label: 'Automatic' },
  { value: 'column', label: 'One column (87 mm)' },
  { value: 'page', label: 'Full page (178 mm)' },
];

export const PLACES: Options<'legend'> = [
  { value: undefined, label: 'Below' },
  { value: 'above', label: 'Above' },
  { value: 'right', label: 'On the right' },
  { value: 'top-left', label: 'Inside, top left' },
  { value: 'top-right', label: 'Inside, top right' },
  { value: 'bottom-left', label: 'Inside, bottom left' },
  { value: 'bottom-right', label: 'Inside, bottom right' },
  { value: 'none', label: 'None' },
];

export const FONT_CHOICES: Options<'font'> = [
  { value: undefined, label: 'Automatic' },
  { value: 'sans', label: 'Sans serif' },
  { value: 'serif', label: 'Serif' },
];

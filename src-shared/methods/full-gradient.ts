import * as z from 'zod';
import { describe, step } from './description.ts';

export const gd = describe({
  title: 'Gradient descent',
  schema: z.strictObject({ name: z.literal('gd'), step }),
  fields: {},
  color: { light: '#0b5d5d', dark: '#5fb3b3' },
  isTableless: true,
});

export const fista = describe({
  title: 'FISTA',
  schema: z.strictObject({ name: z.literal('fista'), step }),
  fields: {},
  color: { light: '#4f9a1f', dark: '#a4dd6c' },
  isTableless: true,
});

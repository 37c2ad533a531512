import type { BuiltInName } from '../../../src-shared/methods/methods.ts';
import { asvag } from './asvag.ts';
import { fista } from './fista.ts';
import { gd } from './gd.ts';
import type { PlainMethod } from './iteration.ts';
import { recursive } from './recursive.ts';
import { refreshing } from './refreshing.ts';
import { sgd } from './sgd.ts';
import { svag } from './svag.ts';
import { svrg } from './svrg.ts';

export const PLAIN_METHODS: { [Name in BuiltInName]: PlainMethod<Name> } = {
  svag,
  asvag,
  svrg,
  'l-svrg': refreshing,
  'il-svrg': refreshing,
  'q-saga': refreshing,
  sgd,
  gd,
  fista,
  sarah: recursive,
  page: recursive,
};

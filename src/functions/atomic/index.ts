import type { Declaration } from '../define.js';
import { AGGREGATE_FUNCTIONS } from './aggregates.js';
import { DATE_TIME_FUNCTIONS } from './dates.js';
import { IETF_DATE_FUNCTIONS } from './ietf-date.js';
import { MATH_FUNCTIONS } from './math.js';
import { NUMERIC_FUNCTIONS } from './numeric.js';
import { QNAME_FUNCTIONS } from './qnames.js';
import { RANDOM_FUNCTIONS } from './random.js';

export const ATOMIC_FUNCTIONS: readonly Declaration[] = [
  ...NUMERIC_FUNCTIONS,
  ...MATH_FUNCTIONS,
  ...AGGREGATE_FUNCTIONS,
  ...DATE_TIME_FUNCTIONS,
  ...IETF_DATE_FUNCTIONS,
  ...QNAME_FUNCTIONS,
  ...RANDOM_FUNCTIONS,
];

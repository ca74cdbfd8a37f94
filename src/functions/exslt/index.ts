import type { Declaration } from '../define.js';
import { DATE_ARITHMETIC_FUNCTIONS } from './date-arithmetic.js';
import { DATE_FUNCTIONS } from './dates.js';
import { MATH_FUNCTIONS } from './math.js';
import { SET_FUNCTIONS } from './sets.js';
import { STRING_FUNCTIONS } from './strings.js';

/** The EXSLT modules math, sets, strings and dates-and-times as xsltproc has them, and regexp as lxml has it. */
export const EXSLT_FUNCTIONS: readonly Declaration[] = [
  ...MATH_FUNCTIONS,
  ...SET_FUNCTIONS,
  ...STRING_FUNCTIONS,
  ...DATE_FUNCTIONS,
  ...DATE_ARITHMETIC_FUNCTIONS,
];

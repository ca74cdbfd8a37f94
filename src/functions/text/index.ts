import type { Declaration } from '../define.js';
import { COMPARISON_FUNCTIONS } from './comparison.js';
import { FORMATTING_FUNCTIONS } from './formatting.js';
import { PATTERN_FUNCTIONS } from './patterns.js';
import { STRING_FUNCTIONS } from './strings.js';
import { URI_FUNCTIONS } from './uris.js';

export const TEXT_FUNCTIONS: readonly Declaration[] = [
  ...STRING_FUNCTIONS,
  ...COMPARISON_FUNCTIONS,
  ...PATTERN_FUNCTIONS,
  ...URI_FUNCTIONS,
  ...FORMATTING_FUNCTIONS,
];

import type { Shape } from './shape.js';

export const REGEX_SHAPES: readonly Shape[] = [];

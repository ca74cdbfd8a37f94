import type { Shape } from './shape.js';

export const TEXT_SHAPES: readonly Shape[] = [];

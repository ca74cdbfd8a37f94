import type { Shape } from './shape.js';

export const DOCUMENTS_SHAPES: readonly Shape[] = [];

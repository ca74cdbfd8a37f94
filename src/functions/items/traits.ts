import { Dependency } from '../../expr/core/properties.js';
import type { Traits } from '../define.js';

/** Of a function that cannot be evaluated at compile time. */
export const AT_RUN_TIME: Traits = { dependencies: Dependency.Runtime };

/** Of one that also makes nodes. */
export const MAKES_NODES: Traits = { dependencies: Dependency.Runtime | Dependency.CreatesNodes };

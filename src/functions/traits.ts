import { Role } from '../expr/core/operand.js';
import { Dependency } from '../expr/core/properties.js';
import type { Traits } from './define.js';

/** Of a function that cannot be evaluated at compile time. */
export const AT_RUN_TIME: Traits = { dependencies: Dependency.Runtime };

/** Of one that also reads a resource. */
export const READS: Traits = { ...AT_RUN_TIME, reads: true };

/** Of one that also makes nodes. */
export const MAKES_NODES: Traits = { dependencies: Dependency.Runtime | Dependency.CreatesNodes };

/** Of a function that reads the subtrees of the nodes in its first argument. */
export const ABSORBS: Traits = { usages: [Role.Absorption] };

/** Of one that reads only their properties. */
export const INSPECTS: Traits = { usages: [Role.Inspection] };

/** Of one that gives some of them, in their order. */
export const TRANSMITS: Traits = { usages: [Role.Transmission], keepsItemType: true, keepsOrder: true };

/** Of one that takes a string, and then a node of which it reads only properties. */
export const INSPECTS_SECOND: Traits = { usages: [Role.Absorption, Role.Inspection] };

import type { Site } from '../../base/location.js';
import type { ElementDeclaration } from './declarations.js';
import type { Wildcard } from './wildcard.js';

export type Term = ElementDeclaration | Wildcard | ModelGroup;

export class Particle {
  constructor(
    readonly minOccurs: number,
    /** Infinity for "unbounded". Never 0: such a particle is no component. */
    readonly maxOccurs: number,
    readonly term: Term,
    readonly site: Site | undefined,
  ) {}
}

/** The references to a named group share its one ModelGroup. No group contains itself, except through an element. */
export class ModelGroup {
  constructor(
    readonly compositor: 'all' | 'choice' | 'sequence',
    readonly particles: Particle[],
  ) {}
}

export interface OpenContent {
  readonly mode: 'interleave' | 'suffix';
  readonly wildcard: Wildcard;
}

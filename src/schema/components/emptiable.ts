import { cached } from '../../base/cached.js';
import { ModelGroup, type Particle } from './particles.js';

/** XSD 1.1 §3.9.6.3, Particle Emptiable. */
export function isEmptiable(particle: Particle): boolean {
  // A named group may be reached in very many ways.
  const known = new Map<ModelGroup, boolean>();
  const test = ({ minOccurs, term }: Particle): boolean => {
    if (minOccurs === 0) return true;
    if (!(term instanceof ModelGroup)) return false;
    const { compositor, particles } = term;
    return cached(known, term, () =>
      compositor === 'choice' && particles.length > 0 ? particles.some(test) : particles.every(test),
    );
  };
  return test(particle);
}

import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import { ModelGroup, type Particle, type Term } from '../../components/particles.js';
import type { Schema } from '../../components/schema.js';
import { substitutesOf } from '../../components/substitution.js';
import { Wildcard } from '../../components/wildcard.js';

/** The declarations that a content model contains, directly, indirectly or implicitly, and its wildcard particles. */
export class Vocabulary {
  /** By the key of the name, in the order of the schema. */
  readonly declarations = new Map<string, ElementDeclaration[]>();
  readonly wildcards: Wildcard[] = [];
  /** False if no two particles of a kind can take the same name, wherever they are. */
  mayOverlap: boolean = false;

  constructor(
    particle: Particle,
    readonly schema: Schema,
  ) {
    this.add(particle.term, new Set());
  }

  /** XSD 1.1 §3.10.4.1, for a wildcard that is used in this model. */
  matches(wildcard: Wildcard, name: QName): boolean {
    const { disallowsDefined, disallowsSiblings } = wildcard.constraint;
    return (
      wildcard.allows(name) &&
      !(disallowsDefined && this.schema.elements.has(name.key)) &&
      !(disallowsSiblings && this.declarations.has(name.key))
    );
  }

  private add(term: Term, seen: Set<Term>): void {
    if (seen.has(term)) {
      this.mayOverlap = true;
      return;
    }
    seen.add(term);
    if (term instanceof ModelGroup) for (const particle of term.particles) this.add(particle.term, seen);
    else if (term instanceof Wildcard) {
      this.mayOverlap ||= this.wildcards.length > 0;
      this.wildcards.push(term);
    } else {
      for (const member of substitutesOf(term, this.schema)) {
        const namesakes = cached(this.declarations, member.name.key, () => []);
        this.mayOverlap ||= namesakes.length > 0;
        if (!namesakes.includes(member)) namesakes.push(member);
      }
    }
  }
}

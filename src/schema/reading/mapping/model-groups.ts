// Model groups and particles, XSD 1.1 §3.7 to §3.9.
import { ModelGroup, Particle, type Term } from '../../components/particles.js';
import { inDependencyOrder } from '../dependency-order.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';
import { readWildcard } from './wildcards.js';

const COMPOSITORS = ['all', 'choice', 'sequence'];

/** Fills in every model group. An all group within another is merged into that. */
export function readModelGroups(components: Components): void {
  const targets = new Map<Source, Source | undefined>();
  for (const source of components.all('group'))
    if (source.parent !== undefined) targets.set(source, groupOf(source, components));
  const nested = (source: Source): { child: Source; target: Source }[] =>
    source.children.flatMap((child) => {
      const target = COMPOSITORS.includes(child.kind) ? child : targets.get(child);
      return target === undefined ? [] : { child, target };
    });
  // Every cycle is then entered at the top of a named group, so what closes it is a reference.
  const tops = components.all(...COMPOSITORS).filter(({ parent }) => parent?.kind === 'group');
  const order = inDependencyOrder([...tops, ...components.all(...COMPOSITORS)], nested, ({ child }, cycle) => {
    const names = [...new Set(cycle.map(({ top }) => top))].map(({ name }) => name?.lexical);
    const message = `The group ${names[0]} contains itself: ${[...names, names[0]].join(' → ')}`;
    components.fault(child, 'mg-props-correct.2', message, 'ref', 'a group can recur only within an element');
    targets.delete(child);
  });
  for (const source of order) {
    const group = components.modelGroup(source);
    for (const child of source.children) {
      const target = targets.get(child);
      const term = child.kind === 'group' ? target && components.modelGroup(target) : readTerm(child, components);
      const particle = particleOf(child, term, components);
      if (particle !== undefined) addParticle(group, particle, child, components);
    }
  }
}

/** The particle at the top of a complex type. */
export function readContentParticle(source: Source, components: Components): Particle | undefined {
  const target = source.kind === 'group' ? groupOf(source, components) : source;
  const particle = particleOf(source, target && components.modelGroup(target), components);
  if (particle !== undefined && particle.maxOccurs > 1 && isAll(particle.term)) {
    components.fault(source, 'cos-all-limited.1.2', 'An xs:all group cannot be repeated', 'maxOccurs');
  }
  return particle;
}

export function isAll(term: Term): term is ModelGroup & { compositor: 'all' } {
  return term instanceof ModelGroup && term.compositor === 'all';
}

function groupOf(reference: Source, components: Components): Source | undefined {
  return components.followRef('group', reference)?.children[0];
}

function readTerm(source: Source, components: Components): Term | undefined {
  if (source.kind === 'any') return readWildcard(source, components);
  if (source.kind !== 'element') return components.modelGroup(source);
  const declaration = source.written.get('name') === undefined ? components.followRef('element', source) : source;
  return declaration && components.element(declaration);
}

function particleOf(source: Source, term: Term | undefined, components: Components): Particle | undefined {
  const { written } = source;
  const [min, max] = [written.get('minOccurs') ?? '1', written.get('maxOccurs') ?? '1'];
  if (max !== 'unbounded' && BigInt(min) > BigInt(max)) {
    const message = `minOccurs is ${min}, which is more than maxOccurs, ${max}`;
    const absent = ['minOccurs', 'maxOccurs'].find((bound) => !written.has(bound));
    const [attribute, hint] = [
      absent === 'minOccurs' ? 'maxOccurs' : 'minOccurs',
      absent && `${absent} is 1 by default`,
    ];
    if (!written.isFaulty) components.fault(source, 'p-props-correct.2.1', message, attribute, hint);
    return undefined;
  }
  const maxOccurs = max === 'unbounded' ? Infinity : Number(max);
  if (term === undefined || maxOccurs === 0) return undefined;
  return new Particle(Math.abs(Number(min)), maxOccurs, term, written.node);
}

function addParticle(group: ModelGroup, particle: Particle, source: Source, components: Components): void {
  const { term } = particle;
  if (!(term instanceof ModelGroup) || (group.compositor !== 'all' && term.compositor !== 'all')) {
    group.particles.push(particle);
  } else if (group.compositor === term.compositor) {
    for (const each of term.particles)
      group.particles.push(new Particle(each.minOccurs, each.maxOccurs, each.term, each.site));
  } else {
    const message = `The group ${source.written.get('ref')} is an xs:${term.compositor}, which cannot be in an xs:${group.compositor}`;
    components.fault(source, `cos-all-limited.${term.compositor === 'all' ? 1 : 2}`, message, 'ref');
  }
}

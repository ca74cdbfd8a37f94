// The content type of a complex type with complex content, XSD 1.1 §3.4.2.3.3.
import type { ComplexType } from '../../components/complex-type.js';
import { Derivation } from '../../components/derivation.js';
import { ModelGroup, type OpenContent, Particle } from '../../components/particles.js';
import { unionOf } from '../../components/wildcard-algebra.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';
import { isAll, readContentParticle } from './model-groups.js';
import { readWildcard } from './wildcards.js';

/** @param holder the element whose children give the content. */
export function readComplexContent(type: ComplexType, holder: Source, isMixed: boolean, components: Components): void {
  const explicit = explicitContent(holder, components);
  const effective = explicit ?? (isMixed ? sequenceOf([], holder) : undefined);
  const base = type.derivation === Derivation.Extension && type.base?.isSimple === false ? type.base : undefined;
  if (effective !== undefined) type.variety = isMixed ? 'mixed' : 'element-only';
  type.particle = effective;
  if (base?.particle !== undefined) {
    type.openContent = base.openContent;
    if (effective === undefined) type.variety = base.variety;
    type.particle = explicit === undefined ? base.particle : extend(base.particle, explicit, holder, components);
  }
  readOpenContent(type, holder, components);
}

function explicitContent(holder: Source, components: Components): Particle | undefined {
  const source = holder.child('group', 'all', 'choice', 'sequence');
  const particle = source && readContentParticle(source, components);
  if (source === undefined || source.kind === 'group' || source.children.length > 0) return particle;
  // A choice of nothing matches nothing, not even empty content.
  return source.kind === 'choice' && particle?.minOccurs !== 0 ? particle : undefined;
}

function sequenceOf(particles: Particle[], holder: Source): Particle {
  return new Particle(1, 1, new ModelGroup('sequence', particles), holder.written.node);
}

function extend(base: Particle, own: Particle, holder: Source, components: Components): Particle {
  if (isAll(base.term) && isAll(own.term)) {
    const group = new ModelGroup('all', [...base.term.particles, ...own.term.particles]);
    return new Particle(own.minOccurs, 1, group, own.site);
  }
  if (!isAll(base.term) && !isAll(own.term)) return sequenceOf([base, own], holder);
  const message = isAll(base.term)
    ? 'The content of the base is an xs:all group, which only another xs:all can extend'
    : 'An xs:all group can extend only empty content or another xs:all';
  components.fault(holder, 'cos-all-limited.1', message, 'base');
  return own;
}

function readOpenContent(type: ComplexType, holder: Source, components: Components): void {
  const byDefault = holder.document.defaultOpenContent;
  const applies = type.variety !== 'empty' || byDefault?.written.flag('appliesToEmpty');
  const source = holder.child('openContent') ?? (applies ? byDefault : undefined);
  const any = source?.child('any');
  const mode = source?.written.get('mode') ?? 'interleave';
  if (any === undefined || mode === 'none') return;
  const own = readWildcard(any, components);
  const wildcard = type.openContent === undefined ? own : own.combine(unionOf, type.openContent.wildcard);
  type.openContent = { mode: mode as OpenContent['mode'], wildcard };
  type.particle ??= sequenceOf([], holder);
  if (type.variety === 'empty') type.variety = 'element-only';
}

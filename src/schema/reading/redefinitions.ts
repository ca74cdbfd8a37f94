// What xs:redefine asks of its children, XSD 1.1 §4.2.4.
import { checkAttributeRestriction } from '../checks/attribute-restriction.js';
import { checkContentRestriction } from '../checks/content/content-models.js';
import { ComplexType } from '../components/complex-type.js';
import { Particle } from '../components/particles.js';
import type { Schema } from '../components/schema.js';
import type { ReportFault } from '../fault.js';

import { type Source, withDescendants } from './documents/source.js';
import type { AttributeReader } from './mapping/attributes.js';
import type { Components } from './mapping/components.js';
import { spaceOf } from './symbols.js';

/** Points a redefinition's references to itself at the original. Returns whether it must restrict that instead. */
export function linkSelfReferences(source: Source, components: Components): boolean {
  const { name, original, kind } = source;
  if (name === undefined) return false;
  const subject = `${spaceOf(source)} ${name.lexical}`;
  const isType = spaceOf(source) === 'type';
  const attribute = isType ? 'base' : 'ref';
  const references = candidates(source).filter((each) => each.references(attribute)[0]?.key === name.key);
  for (const reference of references) components.redirect(reference, original);
  if (original === undefined) {
    const clause = isType ? 'src-expredef' : `src-redefine.${kind === 'group' ? 6 : 7}.2.1`;
    components.fault(source, clause, `The redefined document has no ${subject}`, 'name');
  } else if (isType && references.length === 0) {
    const message = `The redefinition of the ${subject} must have that type itself as its base`;
    components.fault(source, 'src-redefine.5', message, undefined, 'xs:override replaces a definition outright');
  } else if (references.length > 1) {
    const message = `The redefinition of the ${subject} can refer to the original only once`;
    components.fault(references[1], kind === 'group' ? 'src-redefine.6.1.1' : 'src-redefine.7.1', message, 'ref');
  } else if (kind === 'group' && references.length === 1) {
    const bound = ['minOccurs', 'maxOccurs'].find((bound) => Number(references[0].written.get(bound) ?? 1) !== 1);
    const message = `The reference to the original ${subject} must have ${bound}="1"`;
    if (bound !== undefined) components.fault(references[0], 'src-redefine.6.1.2', message, bound);
  }
  return original !== undefined && !isType && references.length === 0;
}

/** The elements that would refer to the original, if they had its name. */
function candidates(source: Source): readonly Source[] {
  if (source.kind === 'simpleType') return source.childrenOf('restriction');
  if (source.kind === 'complexType') return source.child('simpleContent', 'complexContent')?.children ?? [];
  if (source.kind === 'attributeGroup') return source.childrenOf('attributeGroup');
  const reached = new Set([source]);
  for (const each of withDescendants(source.children)) {
    if (each.kind !== 'element' && reached.has(each.parent as Source)) reached.add(each);
  }
  return [...reached].filter((each) => each.kind === 'group' && each !== source);
}

/** Compares a group or an attribute group with its original, as if each were all that a complex type has. */
export function checkRestrictsOriginal(
  source: Source,
  components: Components,
  attributes: AttributeReader,
  schema: Schema,
): void {
  const [type, base] = [source, source.original as Source].map((each) => {
    const type = new ComplexType(each.name, each.written.node);
    if (each.kind === 'attributeGroup') return Object.assign(type, attributes.collect(each));
    const group = components.modelGroup(each.children[0]);
    return Object.assign(type, { variety: 'element-only', particle: new Particle(1, 1, group, type.site) });
  });
  const lead = `The ${spaceOf(source)} ${source.name?.lexical} neither refers to the one that it redefines nor restricts it`;
  if (source.kind === 'group') {
    const report: ReportFault = (_, ...rest) => components.report('src-redefine.6.2.2', ...rest);
    checkContentRestriction(type, base, schema, report, lead);
  } else {
    checkAttributeRestriction(type, base, schema, (reason, site, hint) =>
      components.report('src-redefine.7.2.2', `${lead}: ${reason}`, site, hint),
    );
  }
}

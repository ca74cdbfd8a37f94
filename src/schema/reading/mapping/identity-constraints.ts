import { IdentityConstraint } from '../../components/declarations.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';

const CATEGORIES = ['key', 'keyref', 'unique'];

/** The constraint that each xs:key, xs:keyref and xs:unique defines or refers to, XSD 1.1 §3.11.2. */
export function readIdentityConstraints(components: Components): Map<Source, IdentityConstraint> {
  const constraints = new Map<Source, IdentityConstraint>();
  const sources = components.all(...CATEGORIES).filter(({ written }) => !written.isFaulty);
  for (const source of sources) {
    const { name, kind, written } = source;
    const [selector, ...fields] = source.children.flatMap((child) => child.xpath('xpath') ?? []);
    if (name === undefined || fields.length === 0) continue;
    const category = kind as IdentityConstraint['category'];
    constraints.set(source, new IdentityConstraint(name, category, selector, fields, written.node));
  }
  for (const source of sources) {
    const own = constraints.get(source);
    const target = components.followRef('identity constraint', source, own === undefined ? 'ref' : 'refer');
    const other = target && constraints.get(target);
    if (other === undefined) continue;
    if (own !== undefined) own.referencedKey = other;
    else if (other.category === source.kind) constraints.set(source, other);
    else {
      const message = `${source.written.tag} cannot refer to ${other.name.lexical}, which is an xs:${other.category}`;
      components.fault(source, 'src-identity-constraint.5', message, 'ref');
    }
  }
  return constraints;
}

// What the declarations of elements and of attributes have in common.
import { ANY_TYPE } from '../../components/complex-type.js';
import type { ValueConstraint } from '../../components/declarations.js';
import type { Source } from '../documents/source.js';
import type { Components } from './components.js';

export function readValueConstraint({ written }: Source): ValueConstraint | undefined {
  const variety = written.has('fixed') ? 'fixed' : 'default';
  const lexical = written.get(variety);
  return lexical === undefined ? undefined : { variety, lexical, namespaces: written.node.namespaces };
}

/** Only a restriction can have a local declaration in another namespace, as it has to match that of its base. */
export function checkTargetNamespace(source: Source, constraint: string, components: Components): void {
  const uri = source.written.get('targetNamespace');
  if (uri === undefined || (uri !== '' && uri === source.document.namespace)) return;
  let holder = source.parent;
  while (holder !== undefined && holder.kind !== 'restriction' && holder.kind !== 'complexType') holder = holder.parent;
  if (holder?.kind === 'restriction' && holder.references('base')[0]?.key !== ANY_TYPE.name?.key) return;
  const message =
    `A local ${source.written.tag} can have a targetNamespace other than that of its document ` +
    'only within the restriction of a complex type other than xs:anyType';
  components.fault(source, constraint, message, 'targetNamespace');
}

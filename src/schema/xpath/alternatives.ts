import type { Host } from '../../expr/core/runtime.js';
import { TreeBuilder } from '../../tree/builder.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { EMPTY } from '../../value/sequence.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import { compiledAlternative } from './compiled.js';
import { sealedRuntime } from './sealed-runtime.js';

/**
 * The selected type definition (XSD 1.1 §3.3.4.1). The tests see an element with its attributes, and nothing else.
 * @param attributes with those that it inherits
 */
export function selectAlternative(
  declaration: ElementDeclaration,
  name: QName,
  namespaces: NamespaceMap,
  attributes: readonly { readonly name: QName; readonly text: string }[],
  baseUri: string | undefined,
  host?: Host,
): TypeDefinition {
  const runtime = sealedRuntime(host);
  const list = new AttributeList();
  for (const attribute of attributes) list.add(attribute.name, attribute.text, Escaping.Needed);
  const builder = new TreeBuilder(baseUri, runtime.stores);
  builder.startElement(name, namespaces, list);
  builder.endElement();
  const element = builder.finish();
  const selected = declaration.alternatives.find(
    ({ test }) => test === undefined || compiledAlternative(test).evaluate(runtime, element, EMPTY) === true,
  );
  return (selected ?? declaration).type;
}

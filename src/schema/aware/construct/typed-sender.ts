import { NamespaceMap } from '../../../tree/namespace-map.js';
import type { QName } from '../../../tree/qname.js';
import type { Receiver } from '../../../tree/receiver.js';
import { AttributeList, Escaping } from '../../../tree/receiver.js';
import type { Atomic } from '../../../value/atomic/atomic.js';
import { QNameValue } from '../../../value/atomic/atomic.js';
import { ANY_TYPE } from '../../components/complex-type.js';
import { isNamespaceSensitive } from '../../components/namespace-sensitive.js';
import { Invalid } from '../../datatypes/invalid.js';
import { parseValue } from '../../datatypes/parse.js';
import { annotationFor } from '../../validation/annotation.js';
import type { AssessmentListener, AssessedElement, ActualValue } from '../../validation/assessment.js';

/** Passes on what a validator has assessed, with its defaults and its types (XDM 3.1 §3.3). */
export class TypedSender implements AssessmentListener {
  private readonly attributes = new AttributeList();

  /** Whether text that comes now is the default of an empty element. */
  isDefaulting: boolean = false;
  /** Those of the element that is starting, with what its defaults need. */
  private namespaces: NamespaceMap = NamespaceMap.EMPTY;
  /** The default of the latest element, where it has QNames. */
  private qualifiedDefault: string | undefined = undefined;

  constructor(
    private readonly receiver: Receiver,
    private readonly annotates: boolean = true,
  ) {}

  startElement({ name, namespaces, attributes, type, isNilled, declaration }: AssessedElement): void {
    const { receiver, attributes: list } = this;
    this.namespaces = namespaces;
    list.count = 0;
    // The Outputter binds the prefix of a defaulted attribute's name.
    for (const { name, text, type, value } of attributes) {
      list.add(name, (type && isNamespaceSensitive(type) && this.spell(value)) || text, Escaping.Needed);
    }
    const constraint = declaration?.valueConstraint;
    const simple = constraint && (type?.isSimple ? type : type?.simpleContent);
    this.qualifiedDefault =
      constraint && simple && isNamespaceSensitive(simple)
        ? this.spell(parseValue(simple, constraint.lexical, constraint))
        : undefined;
    receiver.startElement(name, this.namespaces, list);
    if (!this.annotates) return;
    receiver.annotate?.(annotationFor(type ?? ANY_TYPE, isNilled));
    attributes.forEach((attribute, i) => attribute.type && receiver.annotate?.(annotationFor(attribute.type), i));
  }

  /** The prefixes in a default are the schema document's. This binds them, and gives the text if any was unbound. */
  private spell(value: ActualValue | Invalid | undefined): string | undefined {
    if (value === undefined || value instanceof Invalid) return undefined;
    const items = [value].flat();
    const isUnbound = (item: Atomic): item is QNameValue =>
      item instanceof QNameValue && item.value.uri !== '' && this.namespaces.get(item.value.prefix) !== item.value.uri;
    if (!items.some(isUnbound)) return undefined;
    return items.map((item) => (isUnbound(item) ? this.bind(item.value) : String(item))).join(' ');
  }

  private bind({ prefix: wanted, uri, local }: QName): string {
    let prefix = this.namespaces.prefixOf(uri) ?? (wanted || 'ns0');
    for (let i = 1; (this.namespaces.get(prefix) ?? uri) !== uri; i++) prefix = `ns${i}`;
    this.namespaces = this.namespaces.put(prefix, uri);
    return `${prefix}:${local}`;
  }

  endElement(): void {
    this.receiver.endElement();
  }

  text(text: string): void {
    this.receiver.text((this.isDefaulting && this.qualifiedDefault) || text, Escaping.Needed);
  }

  comment(text: string): void {
    this.receiver.comment(text);
  }

  processingInstruction(target: QName, data: string): void {
    this.receiver.processingInstruction(target, data);
  }
}

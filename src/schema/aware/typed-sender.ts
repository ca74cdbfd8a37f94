import type { QName } from '../../tree/qname.js';
import type { Receiver } from '../../tree/receiver.js';
import { AttributeList, Escaping } from '../../tree/receiver.js';
import { ANY_TYPE } from '../components/complex-type.js';
import { annotationFor } from '../validation/annotation.js';
import type { AssessmentListener, AssessedElement } from '../validation/assessment.js';

/** Passes on what a validator has assessed, with its defaults and its types (XDM 3.1 §3.3). */
export class TypedSender implements AssessmentListener {
  private readonly attributes = new AttributeList();

  constructor(private readonly receiver: Receiver) {}

  startElement({ name, namespaces, attributes, type, isNilled }: AssessedElement): void {
    const { receiver, attributes: list } = this;
    list.count = 0;
    for (const attribute of attributes) list.add(attribute.name, attribute.text, Escaping.Needed);
    receiver.startElement(name, namespaces, list);
    receiver.annotate?.(annotationFor(type ?? ANY_TYPE, isNilled));
    attributes.forEach((attribute, i) => attribute.type && receiver.annotate?.(annotationFor(attribute.type), i));
  }

  endElement(): void {
    this.receiver.endElement();
  }

  text(text: string): void {
    this.receiver.text(text, Escaping.Needed);
  }

  comment(text: string): void {
    this.receiver.comment(text);
  }

  processingInstruction(target: QName, data: string): void {
    this.receiver.processingInstruction(target, data);
  }
}

import type { NamespaceMap } from '../tree/namespace-map.js';
import type { QName } from '../tree/qname.js';
import type { AttributeList, Escaping, Receiver } from '../tree/receiver.js';

/** A receiver that passes events on to the next. A subclass overrides those that it changes. */
export class Filter<R extends Receiver = Receiver> implements Receiver {
  constructor(protected next: R) {}

  startDocument(): void {}

  endDocument(): void {
    this.next.endDocument();
  }

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    this.next.startElement(name, namespaces, attributes);
  }

  endElement(): void {
    this.next.endElement();
  }

  text(text: string, escaping: Escaping): void {
    this.next.text(text, escaping);
  }

  comment(text: string): void {
    this.next.comment(text);
  }

  processingInstruction(target: QName, data: string): void {
    this.next.processingInstruction(target, data);
  }
}

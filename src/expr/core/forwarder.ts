import type { Annotation } from '../../tree/annotations.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList, Escaping, Receiver } from '../../tree/receiver.js';
import type { Outputter } from './outputter.js';

/** Writes the events of a tree to an Outputter, with their types. The document node, if any, is its owner's matter. */
export class Forwarder implements Receiver {
  /** That of an element which gets no parent. */
  baseUri: string | undefined = undefined;
  private attributeNames: readonly QName[] = [];

  constructor(protected readonly out: Outputter) {}

  startDocument(): void {}

  endDocument(): void {}

  startElement(name: QName, namespaces: NamespaceMap, { count, names, values, escapings }: AttributeList): void {
    // Its children come with the namespaces that they inherit from it.
    this.opened().startElement(name, namespaces, false, this.baseUri);
    for (let i = 0; i < count; i++) this.out.attribute(names[i], values[i], escapings[i]);
    this.attributeNames = names;
  }

  annotate(annotation: Annotation, attribute?: number): void {
    if (attribute === undefined) this.out.preserveTypes(annotation);
    else this.out.annotateAttribute(this.attributeNames[attribute], annotation);
  }

  endElement(): void {
    this.out.endElement();
  }

  text(text: string, escaping: Escaping): void {
    this.opened().text(text, escaping);
  }

  comment(text: string): void {
    this.opened().comment(text);
  }

  processingInstruction(target: QName, data: string): void {
    this.opened().processingInstruction(target, data, undefined);
  }

  /** Gives the Outputter, for a node that is about to start. */
  protected opened(): Outputter {
    return this.out;
  }
}

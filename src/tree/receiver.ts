import type { Annotation } from './annotations.js';
import type { NamespaceMap } from './namespace-map.js';
import type { QName } from './qname.js';

/** What the writer knows about a text or an attribute value. */
export enum Escaping {
  Needed,
  /** Printable ASCII, with none of & < > and ". */
  Needless,
  /** disable-output-escaping="yes". */
  Disabled,
}

/** Up to this many attributes are found sooner by looking at each than through an index. */
export const FEW_ATTRIBUTES = 32;

/** The attributes of one start tag. The list is reused, so a receiver must not keep it. */
export class AttributeList {
  count: number = 0;
  readonly names: QName[] = [];
  readonly values: string[] = [];
  readonly escapings: Escaping[] = [];
  /** The positions of the first attributes past the few, by key. */
  private positions: Map<string, number> | undefined = undefined;

  add(name: QName, value: string, escaping: Escaping): void {
    if (this.count === FEW_ATTRIBUTES) this.positions = undefined;
    this.set(this.count++, name, value, escaping);
  }

  set(index: number, name: QName, value: string, escaping: Escaping): void {
    this.names[index] = name;
    this.values[index] = value;
    this.escapings[index] = escaping;
  }

  indexOf(key: string): number {
    for (let i = 0; i < this.count; i++) {
      if (this.names[i].key === key) return i;
      if (i === FEW_ATTRIBUTES) return this.lookUp(key);
    }
    return -1;
  }

  private lookUp(key: string): number {
    const positions = (this.positions ??= new Map<string, number>());
    for (let i = FEW_ATTRIBUTES + positions.size; i < this.count; i++) positions.set(this.names[i].key, i);
    return positions.get(key) ?? -1;
  }
}

/**
 * Takes the events of one well-formed tree: a serializer, a tree builder or a DOM builder. An element comes with all
 * its in-scope namespaces, already consistent with its names. Text is never empty, but may come in several pieces.
 */
export interface Receiver {
  startDocument(): void;
  endDocument(): void;
  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void;
  endElement(): void;
  text(text: string, escaping: Escaping): void;
  comment(text: string): void;
  processingInstruction(target: QName, data: string): void;
  /** The receiver, if there is one yet, to which this only hands on all the later events within the document. */
  delegate?(): Receiver | undefined;
  /** Gives a type to the element that has just started, or to its attribute at a position. Only a tree keeps it. */
  annotate?(annotation: Annotation, attribute?: number): void;
  /**
   * Says that a constant element comes next. If this gives true it has been written from memory. Otherwise its events
   * follow, and then `endFragment`.
   * @param inherited the namespaces that it inherits here
   */
  repeatFragment?(fragment: object, inherited: NamespaceMap): boolean;
  endFragment?(fragment: object, inherited: NamespaceMap): void;
}

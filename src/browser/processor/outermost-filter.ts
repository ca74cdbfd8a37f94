import { Filter } from '../../serialize/filter.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import { type AttributeList, Escaping, type Receiver } from '../../tree/receiver.js';

/** Marks the template that shelters a table part from the HTML parser, which drops such tags outside a table. */
export const SHELTER: string = 'jute-table-part';
const TABLE_PART = /^(t[rdh]|thead|tbody|tfoot|caption|col|colgroup)$/i;

/** Sees to the nodes that have no parent element. */
export class OutermostFilter extends Filter {
  /** Whether the result ends in text of its own, rather than in a line break that the serializer adds. */
  endsInText: boolean = false;
  hasShelters: boolean = false;
  private depth: number = 0;
  private isSheltered: boolean = false;
  private followsComment: boolean = false;

  /** @param isHtmlFragment whether the markup will be parsed as the content of a body */
  constructor(
    next: Receiver,
    private readonly breaksAfterComments: boolean,
    private readonly isHtmlFragment: boolean,
  ) {
    super(next);
  }

  override startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    this.startNode(false);
    if (this.depth++ === 0 && this.isHtmlFragment && TABLE_PART.test(name.lexical)) {
      this.hasShelters = this.isSheltered = true;
      this.next.text(`<template ${SHELTER}>`, Escaping.Disabled);
    }
    this.next.startElement(name, namespaces, attributes);
  }

  override endElement(): void {
    this.next.endElement();
    if (--this.depth > 0 || !this.isSheltered) return;
    this.isSheltered = false;
    this.next.text('</template>', Escaping.Disabled);
  }

  override text(text: string, escaping: Escaping): void {
    this.startNode(true);
    this.next.text(text, escaping);
  }

  override comment(text: string): void {
    this.startNode(false);
    this.followsComment = this.depth === 0;
    this.next.comment(text);
  }

  override processingInstruction(target: QName, data: string): void {
    this.startNode(false);
    this.next.processingInstruction(target, data);
  }

  private startNode(isText: boolean): void {
    if (this.depth > 0) return;
    if (this.followsComment && this.breaksAfterComments) this.next.text('\n', Escaping.Needed);
    this.followsComment = false;
    this.endsInText = isText;
  }
}

import type { Location, Site } from '../../../base/location.js';
import type { QName } from '../../../tree/qname.js';
import type { Locator } from '../../validation/options.js';

/** Knows which instruction wrote each node that is being validated, so that a finding can point to it. */
export class Writers implements Locator {
  /** That of the copy which is being written, whose nodes have no instructions of their own. */
  copy: Site | undefined = undefined;
  /** That of the element whose start tag is still open in the Outputter. */
  startTag: Site | undefined = undefined;
  /** That of the text which is being written. */
  nextText: Site | undefined = undefined;
  /** That of the latest text of the innermost element. */
  lastText: Site | undefined = undefined;
  /** Those of the attributes in the open start tag, the later of two with one name last. */
  private readonly attributes: [QName, Site | undefined][] = [];
  private readonly elements: (Site | undefined)[] = [];

  constructor(private readonly base: string | undefined) {}

  noteAttribute(name: QName, site: Site | undefined): void {
    this.attributes.push([name, site]);
  }

  /** Before the validator sees a start tag. */
  enter(): void {
    this.elements.push(this.startTag ?? this.copy);
  }

  /** After it has. */
  closeStartTag(): void {
    this.startTag = this.lastText = undefined;
    if (this.attributes.length > 0) this.attributes.length = 0;
  }

  leave(): void {
    this.elements.pop();
    this.lastText = undefined;
  }

  element(up: number): Location | undefined {
    return this.elements.at(-1 - up)?.locate();
  }

  attribute({ key }: QName): Location | undefined {
    return this.attributes.findLast(([name]) => name.key === key)?.[1]?.locate() ?? this.element(0);
  }

  text(): Location | undefined {
    return this.lastText?.locate() ?? this.element(0);
  }

  baseUri(): string | undefined {
    return this.base;
  }

  /** A constructed tree has no entities, and they are not checked (XSLT 3.0 §25.4.2). */
  isUnparsedEntity(): boolean {
    return true;
  }
}

import type { Origin, Site } from '../../../base/location.js';
import { QName } from '../../../tree/qname.js';
import type { XNode } from '../../../tree/node.js';
import { attributeOrigin } from '../../../xml/locate.js';
import type { ReportFault } from '../../fault.js';

/** An element of a schema document, with only what the schema for schemas allows. It has no annotations. */
export class WrittenElement {
  /** Its local name. */
  readonly kind: string;
  /** An attribute with a bad value is present, but undefined. */
  readonly attributes = new Map<string, string | undefined>();
  readonly children: WrittenElement[] = [];
  /** The names on children that were left out as faulty. */
  lostNames: readonly string[] = [];
  isFaulty: boolean = false;

  constructor(
    readonly node: XNode,
    private readonly report: ReportFault,
  ) {
    this.kind = (node.name as QName).local;
  }

  /** Its name as messages give it. */
  get tag(): string {
    return `xs:${this.kind}`;
  }

  has(attribute: string): boolean {
    return this.attributes.has(attribute);
  }

  get(attribute: string): string | undefined {
    return this.attributes.get(attribute);
  }

  flag(attribute: string): boolean | undefined {
    const value = this.get(attribute);
    return value === undefined ? undefined : value === 'true' || value === '1';
  }

  hasChild(...kinds: string[]): boolean {
    return this.children.some((child) => kinds.includes(child.kind));
  }

  origin(attribute: string): Origin {
    return { locateSpan: (start, end) => attributeOrigin(this.node, QName.fromKey(attribute)).locateSpan(start, end) };
  }

  /** The value of the attribute with this key, or else the start tag. */
  site(attribute?: string): Site {
    if (attribute === undefined) return this.node;
    return { locate: () => this.origin(attribute).locateSpan(0, this.node.attribute(attribute)?.length ?? 0) };
  }

  fault(constraint: string, message: string, attribute?: string, hint?: string): void {
    this.isFaulty = true;
    this.report(constraint, message, this.site(attribute), hint);
  }
}

/** Whether two elements say the same, annotations apart. */
export function areAlike(first: WrittenElement, second: WrittenElement): boolean {
  const pairs = first === second ? [] : [[first, second]];
  for (const [a, b] of pairs) {
    if (a.kind !== b.kind || a.children.length !== b.children.length || a.attributes.size !== b.attributes.size) {
      return false;
    }
    for (const [name, value] of a.attributes) if (b.get(name) !== value) return false;
    if (a.node.namespaces.entries().join() !== b.node.namespaces.entries().join()) return false;
    a.children.forEach((child, i) => pairs.push([child, b.children[i]]));
  }
  return true;
}

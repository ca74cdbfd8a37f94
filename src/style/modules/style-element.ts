import { splitTokens, trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { parseFlag } from '../../base/flag.js';
import type { Location, Origin, Site } from '../../base/location.js';
import { XSLT_NS } from '../../base/namespaces.js';
import { resolveEQName } from '../../instruct/lexical.js';
import { Axis } from '../../tree/kinds.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { attributeOrigin } from '../../xml/locate.js';
import { Attributes, type StyleAttribute } from './attributes.js';
import { isReservedNamespace } from './reserved.js';
import type { Settings } from './settings.js';

/** Adjacent text of a stylesheet, joined across comments. */
export class StyleText implements Site {
  constructor(
    readonly node: XNode,
    readonly text: string,
  ) {}

  locate(): Location | undefined {
    return this.node.locate();
  }
}

export type StyleNode = StyleElement | StyleText;

const NO_CHILDREN: readonly StyleNode[] = [];

/** An element of a stylesheet after preprocessing: use-when, shadow attributes and whitespace stripping. */
export class StyleElement implements Site {
  readonly name: QName;
  /** The local name, if it is in the XSLT namespace. */
  readonly xsl: string | undefined;
  readonly namespaces: NamespaceMap;
  readonly attributes: Attributes;
  children: readonly StyleNode[] = NO_CHILDREN;

  constructor(
    readonly node: XNode,
    readonly parent: StyleElement | undefined,
    public settings: Settings,
  ) {
    this.name = node.name as QName;
    this.xsl = this.name.uri === XSLT_NS ? this.name.local : undefined;
    this.namespaces = settings.hostNamespaces ? node.namespaces.inherit(settings.hostNamespaces) : node.namespaces;
    const attributes = node.select(Axis.Attribute, NodeFilter.ANY, []);
    this.attributes = new Attributes(
      attributes.map(({ name, stringValue }) => ({ name: name as QName, value: stringValue })),
    );
  }

  get backwardsCompatible(): boolean {
    return this.settings.version < 2;
  }

  locate(): Location | undefined {
    return this.node.locate();
  }

  toString(): string {
    return this.xsl === undefined ? this.name.lexical : `xsl:${this.xsl}`;
  }

  get(attribute: string): string | undefined {
    return this.attributes.get(attribute)?.value;
  }

  has(attribute: string): boolean {
    return this.attributes.get(attribute) !== undefined;
  }

  /** The key under which this element has a standard attribute, such as [xsl:]version. */
  standard(local: string): string {
    return this.xsl === undefined ? `Q{${XSLT_NS}}${local}` : local;
  }

  token(attribute: string): string | undefined {
    const value = this.get(attribute);
    return value && trimSpace(value);
  }

  tokens(attribute: string): string[] {
    return splitTokens(this.get(attribute) ?? '');
  }

  flag(attribute: string, fallback: boolean = false): boolean {
    const value = this.get(attribute);
    if (value === undefined) return fallback;
    const flag = parseFlag(value);
    if (flag === undefined) throw this.invalid(attribute, 'yes or no');
    return flag;
  }

  /** An EQName that is the value of an attribute, or a token of it. */
  qname(attribute: string, text: string = this.get(attribute) as string, malformed: string = 'XTSE0020'): QName {
    try {
      return resolveEQName(text, this.namespaces, malformed, 'XTSE0280');
    } catch (error) {
      if (error instanceof XPathError) error.location = this.locateAttribute(attribute);
      throw error;
    }
  }

  /** The name that this element gives to something, which cannot be in a reserved namespace. */
  declaredName(attribute: string = 'name', text?: string): QName {
    const name = this.qname(attribute, text);
    const isInitial = this.xsl === 'template' && name.uri === XSLT_NS && name.local === 'initial-template';
    if (!isReservedNamespace(name.uri) || isInitial) return name;
    throw this.error('XTSE0080', `the name ${name.lexical} is in a reserved namespace`, attribute);
  }

  origin(attribute: string): Origin {
    return new LazyOrigin(this, attribute);
  }

  locateAttribute(attribute: string): Location | undefined {
    const value = this.get(attribute);
    return (value === undefined ? undefined : this.origin(attribute).locateSpan(0, value.length)) ?? this.locate();
  }

  error(code: string, message: string, attribute?: string, hint?: string): XPathError {
    const location = attribute === undefined ? this.locate() : this.locateAttribute(attribute);
    return new XPathError(code, message, { location, hint });
  }

  invalid(attribute: string, expected: string, code: string = 'XTSE0020'): XPathError {
    const { name, value } = this.attributes.get(attribute) as StyleAttribute;
    return this.error(code, `${name.lexical} must be ${expected}, but is "${value}"`, attribute);
  }

  /** The leading children that are some XSLT elements, and the rest. */
  split(local: string, from: readonly StyleNode[] = this.children): [StyleElement[], StyleNode[]] {
    let count = 0;
    while (count < from.length && isXsl(from[count], local)) count++;
    return [from.slice(0, count) as StyleElement[], from.slice(count)];
  }

  /** The children, which must all be among some XSLT elements. */
  only(...locals: string[]): StyleElement[] {
    return this.among(locals, (error) => {
      throw error;
    });
  }

  /** The children that are among some XSLT elements. Each other one is an error for `reject`. */
  among(locals: readonly string[], reject: (error: XPathError) => void): StyleElement[] {
    return this.children.filter((child): child is StyleElement => {
      if (child instanceof StyleElement && locals.includes(child.xsl as string)) return true;
      const found = child instanceof StyleElement ? child.toString() : 'text';
      const allowed = locals.map((local) => `xsl:${local}`).join(', ');
      const message = `${this.toString()} cannot contain ${found}, only ${allowed}`;
      reject(new XPathError('XTSE0010', message, { location: child.locate() }));
      return false;
    });
  }
}

export function isXsl(node: StyleNode | undefined, local: string): node is StyleElement & { readonly xsl: string } {
  return node instanceof StyleElement && node.xsl === local;
}

class LazyOrigin implements Origin {
  private written: Origin | undefined = undefined;

  constructor(
    private readonly element: StyleElement,
    private readonly attribute: string,
  ) {}

  locateSpan(start: number, end: number): Location | undefined {
    const { node, attributes } = this.element;
    if (this.written === undefined && node.attribute(`_${this.attribute}`) !== undefined) return node.locate();
    this.written ??= attributeOrigin(node, attributes.get(this.attribute)?.name ?? QName.fromKey(this.attribute));
    return this.written.locateSpan(start, end);
  }
}

import type { Origin } from '../../base/location.js';
import type { Settings } from '../../style/modules/settings.js';
import { StyleElement } from '../../style/modules/style-element.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { XNode } from '../../tree/node.js';
import { XML_BASE } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import type { PatternParameters } from './parameters.js';
import { Substitution } from './parameters.js';

const SELECT = QName.interned('', '', 'select');

/** An element of Schematron, as the compiler of XSLT sees it. */
export class SchElement extends StyleElement {
  declare name: QName;
  declare xsl: string | undefined;
  declare namespaces: NamespaceMap;
  private substitutions: Map<string, Substitution> | undefined = undefined;
  /** The attribute that stands for `select`. */
  private selecting: string = 'select';

  constructor(
    node: XNode,
    parent: StyleElement | undefined,
    settings: Settings,
    /** Those of the instance that it is compiled for, if it is in an abstract pattern. */
    readonly parameters: PatternParameters,
  ) {
    super(node, parent, settings);
    // The standard knows only the prefixes of sch:ns, so they come first.
    this.namespaces = settings.hostNamespaces?.inherit(node.namespaces) ?? node.namespaces;
    if (parent?.node.tree !== node.tree || this.has(XML_BASE)) this.settings = { ...settings, baseUri: node.baseUri };
    if (parameters.size === 0) return;
    for (const { name, value } of this.attributes.all) {
      if (!value.includes('$')) continue;
      const substitution = new Substitution(value, parameters);
      (this.substitutions ??= new Map()).set(name.key, substitution);
      this.attributes.set({ name, value: substitution.text });
    }
  }

  child(node: XNode, parameters: PatternParameters = this.parameters): SchElement {
    return new SchElement(node, this, this.settings, parameters);
  }

  /** Makes this the XSLT element that means the same, with one of its attributes, or else a default, as `select`. */
  standFor(xsl: string, attribute: string, fallback?: string): this {
    const value = this.get(attribute) ?? fallback;
    this.xsl = xsl;
    this.selecting = attribute;
    this.attributes.all = this.attributes.all.filter(({ name }) => xsl === 'variable' && name.key !== attribute);
    if (value !== undefined) this.attributes.set({ name: SELECT, value });
    return this;
  }

  override origin(attribute: string): Origin {
    const key = attribute === 'select' ? this.selecting : attribute;
    const written = super.origin(key);
    const substitution = this.substitutions?.get(key);
    return substitution === undefined
      ? written
      : { locateSpan: (start, end) => substitution.locateSpan(written, start, end) };
  }

  override toString(): string {
    return (this.node.name as QName).lexical;
  }
}

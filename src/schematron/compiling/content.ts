import { NodeFilter } from '../../tree/node-filter.js';
import { isAllSpace } from '../../base/characters.js';
import { openElement, readChildren } from '../../style/modules/preprocess.js';
import type { StyleElement, StyleNode } from '../../style/modules/style-element.js';
import { StyleText } from '../../style/modules/style-element.js';
import type { Package } from '../../style/packages/package.js';
import { Place } from '../../style/place.js';
import { NodeKind, Axis, Kinds } from '../../tree/kinds.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { SVRL_NS } from '../namespaces.js';
import type { SchElement } from '../reading/sch-element.js';
import { checkElement, schName } from '../reading/syntax.js';
import { Substitution } from '../reading/parameters.js';

const INLINE = ['name', 'value-of', 'emph', 'dir', 'span'];

/**
 * Gives an element its content as a sequence constructor: sch:value-of and sch:name as xsl:value-of, and the markup of
 * text as the literal result elements that SVRL has for it.
 * @param isText whether it is meant for people, so that white space counts
 */
export function readContent(element: SchElement, owner: Package, isText: boolean): void {
  const { compilation, modules } = owner;

  function readInline(node: XNode): SchElement {
    checkElement(node, INLINE, compilation);
    const inline = element.child(node);
    const { local } = inline.name;
    if (local === 'value-of') return inline.standFor('value-of', 'select');
    if (local === 'name') return inline.standFor('value-of', 'path', 'name()');
    inline.name = QName.interned('svrl', SVRL_NS, local);
    readContent(inline, owner, true);
    return inline;
  }

  /** Foreign elements may hold Schematron's again, unless they make a value, which may well be a schema. */
  function adopt(foreign: StyleElement): StyleElement {
    foreign.children = foreign.children.map((child) => {
      if (child instanceof StyleText) return child;
      const local = schName(child.node);
      return local !== undefined && (isText || local === 'value-of') ? readInline(child.node) : adopt(child);
    });
    return foreign;
  }

  function read(node: XNode): StyleNode | undefined {
    if (node.kind === NodeKind.Text) {
      const { parameters } = element;
      const text = parameters.size === 0 ? node.stringValue : new Substitution(node.stringValue, parameters).text;
      return isText || !isAllSpace(text) ? new StyleText(node, text) : undefined;
    }
    if (schName(node) !== undefined) return readInline(node);
    const foreign = openElement(node, element, modules.statics);
    if (foreign === undefined) return undefined;
    if (isText && foreign.xsl === undefined) foreign.settings = { ...foreign.settings, preservesSpace: true };
    return adopt(readChildren(foreign, modules.statics));
  }

  element.children = element.node
    .select(Axis.Child, TEXT_OR_ELEMENT, [])
    .flatMap((node) => compilation.attempt(node, () => read(node)) ?? []);
}

const TEXT_OR_ELEMENT = new NodeFilter(Kinds.Text | Kinds.Element);

/** The place of an element that sees the same variables as another. */
export function placeOf({ owner, surroundings }: Place, element: StyleElement): Place {
  return new Place(owner, element, surroundings);
}

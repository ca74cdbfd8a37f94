import { isAllSpace } from '../../base/characters.js';
import { XSLT_NS } from '../../base/namespaces.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { XML_BASE, XML_SPACE, type XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { reportIgnored, requireCollation } from '../../value/collation/registry.js';
import type { Compilation } from '../compilation.js';
import { INITIAL_SETTINGS, STANDARD_ATTRIBUTES } from './settings.js';
import type { StaticExpressions } from './static-expressions.js';
import { isXsl, StyleElement, type StyleNode, StyleText } from './style-element.js';
import { isXsltElement, needsSchemas } from './syntax.js';

/** Whitespace is stripped from these whatever xml:space says (XSLT 3.0 §4.3). */
const ELEMENT_ONLY = new Set(
  `accumulator analyze-string apply-imports apply-templates attribute-set call-template character-map choose evaluate
   fork merge merge-source mode next-iteration next-match override package stylesheet transform use-package`.split(
    /\s+/,
  ),
);
const SPECIAL = ['use-when', 'type', 'validation'];
const NO_SPACE_BEFORE = ['param', 'sort', 'context-item', 'on-completion'];

/** An element with its attributes and settings, but no children yet; undefined if use-when excludes it. */
export function openElement(
  node: XNode,
  parent: StyleElement | undefined,
  statics: StaticExpressions,
): StyleElement | undefined {
  const element = new StyleElement(node, parent, parent?.settings ?? INITIAL_SETTINGS);
  const standardUri = element.xsl === undefined ? XSLT_NS : '';
  let isSpecial = false;
  const { all } = element.attributes;
  for (let i = 0; i < all.length; i++) {
    const { name } = all[i];
    isSpecial ||=
      name.uri === standardUri &&
      (STANDARD_ATTRIBUTES.has(name.local) || SPECIAL.includes(name.local) || name.local[0] === '_');
  }
  if (parent === undefined || element.has(XML_BASE) || isInOtherEntity(node, parent.node)) {
    element.settings = { ...element.settings, baseUri: node.baseUri };
  }
  const space = element.get(XML_SPACE);
  if (space !== undefined) element.settings = { ...element.settings, preservesSpace: space === 'preserve' };
  return !isSpecial || applySpecialAttributes(element, statics) ? element : undefined;
}

function isInOtherEntity(node: XNode, parent: XNode): boolean {
  if (!(node instanceof TinyNode) || !(parent instanceof TinyNode)) return false;
  if (node.tree !== parent.tree) return true;
  const { pieces } = node.tree;
  return pieces[node.index] !== pieces[parent.index] && node.source?.uri !== parent.source?.uri;
}

/** Applies use-when, shadow attributes and the standard attributes, and says whether the element is included. */
function applySpecialAttributes(element: StyleElement, statics: StaticExpressions): boolean {
  const { compilation } = statics;
  const apply = (local: string): void => {
    const attribute = element.standard(local);
    const read = STANDARD_ATTRIBUTES.get(local);
    if (read === undefined || !element.has(attribute)) return;
    element.settings = {
      ...element.settings,
      ...compilation.attempt(element, () => read(element, attribute, element.settings)),
    };
  };
  const unshadow = (key: string): void => {
    if (element.xsl === undefined || !element.has(key)) return;
    const name = new QName('', '', key.slice(1));
    element.attributes.set({ name, value: statics.valueTemplate(element, key) });
    element.attributes.delete(key);
  };
  // An element from a later version is ignored whole, so its use-when is not even evaluated.
  const { xsl, parent, settings } = element;
  const version = Number(element.get(element.standard('version')) ?? settings.version);
  if (xsl !== undefined && !isXsltElement(xsl) && version > 3 && parent?.parent === undefined) return false;
  unshadow('_xpath-default-namespace');
  apply('xpath-default-namespace');
  unshadow('_use-when');
  const useWhen = element.standard('use-when');
  if (element.has(useWhen) && !statics.isTrue(element, useWhen)) {
    // The outermost element loses only its children, and must still be valid.
    if (parent === undefined) apply('version');
    return false;
  }
  // The deepest shadow first, since `__a` gives the value of `_a`.
  for (const key of element.attributes.all.map(({ name }) => name.key).filter((name) => name[0] === '_')) {
    for (let shadow = key; shadow[0] === '_'; shadow = shadow.slice(1)) unshadow(shadow);
  }
  if (compilation.compatibility.recovers) dropUndeclaredPrefixes(element, compilation);
  for (const local of STANDARD_ATTRIBUTES.keys()) apply(local);
  compilation.validates ||= needsSchemas(element);
  const { version: imposed } = compilation.options;
  if (imposed !== undefined) element.settings = { ...element.settings, version: imposed };
  if (element.has(element.standard('default-collation'))) {
    reportIgnored(
      requireCollation(element.settings.defaultCollation, undefined),
      compilation.options.host.warn,
      element,
    );
  }
  return true;
}

/** A namespace that is not in scope needs no excluding, so xsltproc lets it pass. */
function dropUndeclaredPrefixes(element: StyleElement, compilation: Compilation): void {
  const key = element.standard('exclude-result-prefixes');
  const attribute = element.attributes.get(key);
  if (attribute === undefined) return;
  const kept = element.tokens(key).filter((prefix) => {
    if (prefix === '#all' || element.namespaces.get(prefix === '#default' ? '' : prefix) !== undefined) return true;
    const code = prefix === '#default' ? 'XTSE0809' : 'XTSE0808';
    compilation.tolerate(element.error(code, `${prefix} names no namespace that is declared here`, key));
    return false;
  });
  element.attributes.set({ name: attribute.name, value: kept.join(' ') });
}

/** Reads the content of an element, and of its descendants. */
export function readChildren(element: StyleElement, statics: StaticExpressions): StyleElement {
  if (!element.node.hasChildren) return element;
  const children: StyleNode[] = [];
  const { version, preservesSpace } = element.settings;
  const stripsEarly =
    statics.compilation.compatibility.buildsAsLibxslt && version < 2 && !preservesSpace && element.xsl !== 'text';
  const nodes = element.node.select(Axis.Child, NodeFilter.ANY, []);
  for (let i = 0; i < nodes.length; i++) {
    const node = nodes[i];
    const { kind } = node;
    if (kind === NodeKind.Element) {
      const child = statics.compilation.attempt(node, () => openElement(node, element, statics));
      if (child !== undefined) children.push(readChildren(child, statics));
    } else if (kind === NodeKind.Text) {
      const last = children.length === 0 ? undefined : children[children.length - 1];
      // xsltproc strips the whitespace on each side of a comment by itself.
      if (stripsEarly && isAllSpace(node.stringValue)) continue;
      if (last instanceof StyleText)
        children[children.length - 1] = new StyleText(last.node, last.text + node.stringValue);
      else children.push(new StyleText(node, node.stringValue));
    }
  }
  const preserves = preservesSpace && !ELEMENT_ONLY.has(element.xsl as string);
  const kept =
    element.xsl === 'text' || stripsEarly
      ? children
      : children.filter((child, i) => {
          if (child instanceof StyleElement || !isAllSpace(child.text)) return true;
          return (
            preserves &&
            !NO_SPACE_BEFORE.some((local) => isXsl(children[i + 1], local)) &&
            !isXsl(children[i - 1], 'catch')
          );
        });
  // A copy has none of the spare room that an array grows with.
  element.children = kept.slice();
  return element;
}

import { EXSL_FUNC_NS, XSLT_NS } from '../../base/namespaces.js';
import { isAttributeOf } from '../../style/modules/syntax.js';
import { Axis } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import type { QName } from '../../tree/qname.js';
import { isXPath1, type Syntax } from './xpath1.js';

const MODULE = 'id version extension-element-prefixes exclude-result-prefixes';

/** The elements of XSLT 1.0, with their attributes. */
const ELEMENTS = new Map(
  Object.entries({
    'apply-imports': '',
    'apply-templates': 'select mode',
    attribute: 'name namespace',
    'attribute-set': 'name use-attribute-sets',
    'call-template': 'name',
    choose: '',
    comment: '',
    copy: 'use-attribute-sets',
    'copy-of': 'select',
    'decimal-format':
      'name decimal-separator grouping-separator infinity minus-sign NaN percent per-mille zero-digit digit pattern-separator',
    element: 'name namespace use-attribute-sets',
    fallback: '',
    'for-each': 'select',
    if: 'test',
    import: 'href',
    include: 'href',
    key: 'name match use',
    message: 'terminate',
    'namespace-alias': 'stylesheet-prefix result-prefix',
    number: 'level count from value format lang letter-value grouping-separator grouping-size',
    otherwise: '',
    output:
      'method version encoding omit-xml-declaration standalone doctype-public doctype-system cdata-section-elements indent media-type',
    param: 'name select',
    'preserve-space': 'elements',
    'processing-instruction': 'name',
    sort: 'select lang data-type order case-order',
    'strip-space': 'elements',
    stylesheet: MODULE,
    template: 'match name priority mode',
    text: 'disable-output-escaping',
    transform: MODULE,
    'value-of': 'select disable-output-escaping',
    variable: 'name select',
    when: 'test',
    'with-param': 'name select',
  }).map(([element, attributes]) => [element, attributes.split(' ')]),
);

const ON_LITERAL = `${MODULE} use-attribute-sets`.split(' ');
/** Those that later versions let have content. */
const EMPTY = ['apply-imports', 'key', 'sort', 'value-of'];

/** The values that later versions add to an attribute. */
const LATER_VALUES: readonly (readonly [attribute: RegExp, value: RegExp])[] = [
  [/^(name|mode|elements|use-attribute-sets|cdata-section-elements)$/, /(^|\s)(Q\{|\*:|xsl:initial-template$)/],
  [/^mode$/, /#|\s/],
  [/^exclude-result-prefixes$/, /#all/],
  [/^method$/, /^(xhtml|json|adaptive)$/],
  [/^(terminate|indent|standalone|omit-xml-declaration|disable-output-escaping)$/, /^(true|false|0|1|omit)$|\{/],
];

/** Whether an element and all within it use nothing that came after XSLT 1.0. */
export function isXslt1Tree(root: XNode): boolean {
  return root.select(Axis.DescendantOrSelf, NodeFilter.ELEMENT, []).every(isXslt1Element);
}

export function isXslt1Element(element: XNode): boolean {
  const { uri, local } = element.name as QName;
  if (uri === XSLT_NS) {
    if (!ELEMENTS.has(local) || (local === 'value-of' && element.attribute('select') === undefined)) return false;
    if (EMPTY.includes(local) && element.first(Axis.Child, NodeFilter.ELEMENT) !== undefined) return false;
  }
  return element.select(Axis.Attribute, NodeFilter.ANY, []).every((attribute) => isXslt1Attribute(attribute, element));
}

function isXslt1Attribute(attribute: XNode, element: XNode): boolean {
  const [owner, { uri, local }] = [element.name as QName, attribute.name as QName];
  const value = attribute.stringValue.trim();
  const parses = (syntax: Syntax): boolean => isXPath1(value, syntax, element.namespaces);
  const isLater = (): boolean => LATER_VALUES.some(([name, later]) => name.test(local) && later.test(value));
  if (owner.uri !== XSLT_NS) {
    if (uri === XSLT_NS) return ON_LITERAL.includes(local) && !isLater();
    return parses(owner.uri === EXSL_FUNC_NS && local === 'select' ? 'expression' : 'template');
  }
  if (uri !== '') return true;
  // A browser ignores an attribute that no version has.
  if (!ELEMENTS.get(owner.local)?.includes(local)) return !isAttributeOf(owner.local, local.replace(/^_+/, ''));
  if (isLater()) return false;
  if (/^(select|test|use|value)$/.test(local)) return parses('expression');
  if (/^(match|count|from)$/.test(local)) return parses('pattern');
  return !/^(attribute|element|number|processing-instruction|sort)$/.test(owner.local) || parses('template');
}

import { trimSpace } from '../../base/characters.js';
import { located, XPathError } from '../../base/error.js';
import { XML_NS, XMLNS_NS } from '../../base/namespaces.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import { intern, QName, splitLexicalName } from '../../tree/qname.js';

const ELEMENT_CODES = { malformed: 'XTDE0820', undeclared: 'XTDE0830', namespace: 'XTDE0835' };
const ATTRIBUTE_CODES = { malformed: 'XTDE0850', undeclared: 'XTDE0860', namespace: 'XTDE0865' };

/** The name that the `name` and `namespace` attributes of xsl:element or xsl:attribute give. */
export function computeName(text: string, uri: string | undefined, inScope: NamespaceMap, isElement: boolean): QName {
  const [kind, codes] = isElement ? ['element', ELEMENT_CODES] : ['attribute', ATTRIBUTE_CODES];
  const parts = splitLexicalName(trimSpace(text));
  if (parts === undefined) throw new XPathError(codes.malformed, `"${text}" is not a valid ${kind} name`);
  const [prefix, local] = parts;
  if (uri === undefined) {
    if (!isElement && prefix === '' && local === 'xmlns') {
      throw new XPathError('XTDE0855', 'an attribute cannot be named xmlns', { hint: 'use xsl:namespace' });
    }
    uri = prefix === '' ? (isElement ? inScope.defaultUri : '') : inScope.get(prefix);
    if (uri === undefined)
      throw new XPathError(codes.undeclared, `the prefix of the ${kind} name "${text}" is not declared`);
  } else if (uri === XMLNS_NS) throw new XPathError(codes.namespace, `an ${kind} cannot be in the namespace ${uri}`);
  const unusable = uri === '' || prefix === 'xmlns' || prefix === 'xml';
  return QName.interned(uri === XML_NS ? 'xml' : unusable ? '' : intern(prefix), intern(uri), local);
}

const MAX_REMEMBERED = 256;

/** Computes names, remembering those it has seen, as most instructions make only a few. */
export function elaborateName(
  name: Expression,
  namespace: Expression | undefined,
  inScope: NamespaceMap,
  isElement: boolean,
): (context: Context) => QName {
  const nameOf = name.string();
  const namespaceOf = namespace?.string();
  const seen = new Map<string, QName>();
  return (context) => {
    const text = nameOf(context);
    const uri = namespaceOf?.(context);
    const known = seen.get(text);
    if (known !== undefined && (uri === undefined || uri === known.uri)) return known;
    try {
      const computed = computeName(text, uri, inScope, isElement);
      if (seen.size === MAX_REMEMBERED) seen.clear();
      // Interned, since a slice would keep its whole document alive.
      seen.set(intern(text), computed);
      return computed;
    } catch (error) {
      throw located(error, name.site);
    }
  };
}

// The names that computed constructors give to nodes (XQuery 3.1 §3.9.3).

import { trimSpace, isNCName, normalizeSpace } from '../../../base/characters.js';
import { XPathError, located } from '../../../base/error.js';
import { XMLNS_NS, XML_NS } from '../../../base/namespaces.js';
import type { Context } from '../../../expr/core/context.js';
import type { Expression } from '../../../expr/core/expression.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import { QName, intern, splitLexicalName } from '../../../tree/qname.js';
import type { Atomic } from '../../../value/atomic/atomic.js';
import { QNameValue, typeOf } from '../../../value/atomic/atomic.js';
import { quote, describeValue } from '../../../value/describe.js';
import type { Value } from '../../../value/sequence.js';
import { toItems, lengthOf, firstOf } from '../../../value/sequence.js';
import { derivesFrom, AtomicType } from '../../../value/types/atomic-type.js';

export type NamedKind = 'element' | 'attribute';

const MAX_REMEMBERED = 256;

/** Refuses a name that only a namespace declaration may have, and gives an attribute in a namespace a prefix. */
export function checkedName(name: QName, kind: NamedKind): QName {
  const { prefix, uri, local } = name;
  const isAttribute = kind === 'attribute';
  const refuse = (reason: string, hint?: string): never => {
    const code = isAttribute ? 'XQDY0044' : 'XQDY0096';
    throw new XPathError(code, `an ${kind} cannot be named ${name.toString()}: ${reason}`, { hint });
  };
  if (prefix === 'xmlns' || uri === XMLNS_NS || (isAttribute && name.key === 'xmlns')) {
    refuse('that is for namespace declarations', 'make one with: namespace prefix { "uri" }');
  }
  const chosen = isAttribute && prefix === '' && uri !== '' ? (uri === XML_NS ? 'xml' : 'ns0') : prefix;
  if ((chosen === 'xml') !== (uri === XML_NS)) refuse(`the prefix xml and ${XML_NS} go only with each other`);
  return QName.interned(intern(chosen), intern(uri), local);
}

/** The name that the atomized value of a name expression stands for. */
export function nameFrom(value: Value, kind: NamedKind, namespaces: NamespaceMap): QName {
  const [item] = toItems(value);
  if (lengthOf(value) === 1 && item instanceof QNameValue && derivesFrom(item.type, AtomicType.QName)) {
    return checkedName(item.value, kind);
  }
  const text = trimSpace(textFrom(value, `the name of an ${kind} must be one QName or string`));
  const braced = /^Q\{([^{}]*)\}(.*)$/s.exec(text);
  if (braced !== null && isNCName(braced[2]))
    return checkedName(new QName('', normalizeSpace(braced[1]), braced[2]), kind);
  const parts = splitLexicalName(text);
  if (parts === undefined) throw new XPathError('XQDY0074', `${quote(text)} is not a valid ${kind} name`);
  const [prefix, local] = parts;
  const uri = prefix !== '' ? namespaces.get(prefix) : kind === 'element' ? namespaces.defaultUri : '';
  if (uri === undefined) {
    throw new XPathError('XQDY0074', `the prefix of the ${kind} name ${quote(text)} is not declared`, {
      hint: 'declare it, or give the namespace with QName($uri, $name)',
    });
  }
  return checkedName(new QName(prefix, uri, local), kind);
}

/** Computes names, remembering those it has seen, as most constructors make only a few. */
export function elaborateNodeName(
  name: Expression,
  kind: NamedKind,
  namespaces: NamespaceMap,
): (context: Context) => QName {
  const valueOf = name.value();
  const seen = new Map<string | QName, QName>();
  return (context) => {
    const value = valueOf(context);
    const item = lengthOf(value) === 1 ? firstOf(value) : undefined;
    const key =
      typeof item === 'string'
        ? item
        : item instanceof QNameValue && item.type === AtomicType.QName
          ? item.value
          : undefined;
    const known = key === undefined ? undefined : seen.get(key);
    if (known !== undefined) return known;
    try {
      const computed = nameFrom(value, kind, namespaces);
      if (seen.size === MAX_REMEMBERED) seen.clear();
      // Interned, since a slice would keep its whole document alive.
      if (key !== undefined) seen.set(typeof key === 'string' ? intern(key) : key, computed);
      return computed;
    } catch (error) {
      throw located(error, name.site);
    }
  };
}

/** The target of a processing instruction, from an atomized value. */
export function targetFrom(value: Value): QName {
  const target = trimSpace(textFrom(value, 'the target of a processing instruction must be one string'));
  const message = `${quote(target)} cannot be the target of a processing instruction`;
  if (!isNCName(target)) throw new XPathError('XQDY0041', message);
  if (target.toLowerCase() === 'xml') throw new XPathError('XQDY0064', message);
  return new QName('', '', target);
}

/** The prefix of a namespace node, from an atomized value. */
export function prefixFrom(value: Value): string {
  if (lengthOf(value) === 0) return '';
  const prefix = trimSpace(textFrom(value, 'the prefix of a namespace node must be at most one string'));
  if (prefix === '' || isNCName(prefix)) return prefix;
  throw new XPathError('XQDY0074', `${quote(prefix)} cannot be a namespace prefix`);
}

/** Why a prefix cannot be bound to a URI, if it cannot. */
export function bindingFault(prefix: string, uri: string): string | undefined {
  if (prefix === 'xmlns') return 'the prefix xmlns cannot be bound';
  if (uri === XMLNS_NS) return `no prefix can be bound to ${uri}`;
  if ((prefix === 'xml') !== (uri === XML_NS)) return `the prefix xml and ${XML_NS} can be bound only to each other`;
  return undefined;
}

function textFrom(value: Value, requirement: string): string {
  if (lengthOf(value) === 1) {
    const item = firstOf(value) as Atomic;
    const type = typeOf(item);
    if (type === AtomicType.UntypedAtomic || derivesFrom(type, AtomicType.String)) return item.toString();
  }
  throw new XPathError('XPTY0004', `${requirement}, but is ${describeValue(value)}`);
}

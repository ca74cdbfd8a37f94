import { XPathError } from '../../base/error.js';
import type { XNode } from '../../tree/node.js';
import { QName, splitLexicalName } from '../../tree/qname.js';
import { anyUri, QNameValue, StringValue } from '../../value/atomic/atomic.js';
import { parseQName } from '../../value/atomic/cast.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { type Declaration, define } from '../define.js';
import { INSPECTS_SECOND, INSPECTS } from '../traits.js';

function invalidName(lexical: string): never {
  throw new XPathError('FOCA0002', `"${lexical}" is not a valid lexical QName`);
}

function ncName(text: string): StringValue | undefined {
  return text === '' ? undefined : new StringValue(AtomicType.NCName, text);
}

export const QNAME_FUNCTIONS: readonly Declaration[] = [
  define(
    'fn:QName($paramURI as xs:string?, $paramQName as xs:string) as xs:QName',
    (uri: string = '', lexical: string) => {
      const [prefix, local] = splitLexicalName(lexical) ?? invalidName(lexical);
      if (prefix !== '' && uri === '')
        throw new XPathError('FOCA0002', `"${lexical}" has a prefix but no namespace URI`);
      return new QNameValue(new QName(prefix, uri, local));
    },
  ),
  define(
    'fn:resolve-QName($qname as xs:string?, $element as element()) as xs:QName?',
    (lexical: string | undefined, element: XNode) =>
      lexical === undefined
        ? undefined
        : (parseQName(lexical, (prefix) => element.namespaces.get(prefix)) ?? invalidName(lexical)),
    INSPECTS_SECOND,
  ),
  define(
    'fn:prefix-from-QName($arg as xs:QName?) as xs:NCName?',
    (name?: QNameValue) => name && ncName(name.value.prefix),
  ),
  define(
    'fn:local-name-from-QName($arg as xs:QName?) as xs:NCName?',
    (name?: QNameValue) => name && ncName(name.value.local),
  ),
  define(
    'fn:namespace-uri-from-QName($arg as xs:QName?) as xs:anyURI?',
    (name?: QNameValue) => name && anyUri(name.value.uri),
  ),
  define(
    'fn:namespace-uri-for-prefix($prefix as xs:string?, $element as element()) as xs:anyURI?',
    (prefix: string = '', element: XNode) => {
      const uri = element.namespaces.get(prefix);
      return uri === undefined ? undefined : anyUri(uri);
    },
    INSPECTS_SECOND,
  ),
  define(
    'fn:in-scope-prefixes($element as element()) as xs:string*',
    (element: XNode) => ['xml', ...element.namespaces.prefixes],
    INSPECTS,
  ),
];

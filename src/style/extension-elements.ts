import { EXSL_FUNC_NS, EXSL_NS, SAXON6_NS, XSLT_NS, XT_NS } from '../base/namespaces.js';
import type { QName } from '../tree/qname.js';
import { isXsltElement } from './modules/syntax.js';

const XALAN_REDIRECT = [
  'http://xml.apache.org/xalan/redirect',
  'org.apache.xalan.xslt.extensions.Redirect',
  'org.apache.xalan.lib.Redirect',
];

/** exsl:document, and the same instruction under the names that XT, Saxon 6 and Xalan give it. */
export function isDocumentInstruction({ uri, local }: QName): boolean {
  if (local === 'document') return uri === EXSL_NS || uri === XT_NS;
  return local === 'output' ? uri === SAXON6_NS : local === 'write' && XALAN_REDIRECT.includes(uri);
}

export function isFunctionResult({ uri, local }: QName): boolean {
  return uri === EXSL_FUNC_NS && local === 'result';
}

export function isExtensionFunction({ uri, local }: QName): boolean {
  return uri === EXSL_FUNC_NS && local === 'function';
}

/** element-available(). */
export function isElementAvailable(name: QName): boolean {
  const { uri, local } = name;
  if (uri === XSLT_NS) return isXsltElement(local);
  return isDocumentInstruction(name) || isFunctionResult(name);
}

import {
  ARRAY_NS,
  ERR_NS,
  FN_NS,
  MAP_NS,
  MATH_NS,
  XML_NS,
  XMLNS_NS,
  XS_NS,
  XSI_NS,
  XSLT_NS,
} from '../../base/namespaces.js';

const RESERVED = [XSLT_NS, FN_NS, MATH_NS, MAP_NS, ARRAY_NS, XML_NS, XS_NS, XSI_NS, ERR_NS, XMLNS_NS];

/** XSLT 3.0 §5.1.3. */
export function isReservedNamespace(uri: string): boolean {
  return uri !== '' && RESERVED.includes(uri);
}

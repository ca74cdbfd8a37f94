import { XPathError } from './error.js';

export const LIBRARY_HINT = 'use compile() of jute-xslt/browser';

/** Fails for want of an optional feature. Only the polyfill lacks any. */
export function lacking(code: string, feature: string): never {
  throw new XPathError(code, `XSLTProcessor does not support ${feature}`, { hint: LIBRARY_HINT });
}

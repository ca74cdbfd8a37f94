import { ARRAY_NS, ERR_NS, FN_NS, MAP_NS, MATH_NS, XS_NS, XSLT_NS } from '../base/namespaces.js';
import { type Attribute, impliedAttribute, type Tag } from './tags.js';
import { implied } from './translation.js';

const CONVENTIONAL = { xs: XS_NS, fn: FN_NS, map: MAP_NS, array: ARRAY_NS, math: MATH_NS, err: ERR_NS };
const EXCLUDED = 'exclude-result-prefixes';

export const IMPLIED_ROOT: Tag = { name: 'xsl:stylesheet', start: 0, end: 0, attributes: [] };

export function isRoot({ name }: Tag): boolean {
  return /^xsl:(stylesheet|transform|package)$/.test(name);
}

/**
 * The outermost element, with what a script need not say: the version, the prefix `xsl`, and each conventional prefix
 * that it uses and declares nowhere. Those stay out of the result.
 */
export function completed(root: Tag, script: string): Tag {
  const isUndeclared = (prefix: string): boolean =>
    new RegExp(`(?<![\\w.-])${prefix}:[\\w*]`).test(script) && !new RegExp(`xmlns:${prefix}\\s*=`).test(script);
  const bindings = Object.entries(CONVENTIONAL).filter(([prefix]) => isUndeclared(prefix));
  const prefixes = bindings.map(([prefix]) => prefix).join(' ');
  const defaults = [
    ['version', '3.0'],
    ['xmlns:xsl', XSLT_NS],
    ...bindings.map(([prefix, uri]) => [`xmlns:${prefix}`, uri]),
    ...(prefixes === '' ? [] : [[EXCLUDED, prefixes]]),
  ];
  const added = defaults
    .filter(([name]) => !root.attributes.some((attribute) => attribute.name === name))
    .map(([name, value]) => impliedAttribute(name, value, root.start));
  const excluding = (attribute: Attribute): Attribute =>
    attribute.name !== EXCLUDED || attribute.value.some(({ xml }) => xml.includes('#all'))
      ? attribute
      : { ...attribute, value: [...attribute.value, implied(` ${prefixes}`, attribute.end)] };
  return { ...root, attributes: [...(prefixes === '' ? root.attributes : root.attributes.map(excluding)), ...added] };
}

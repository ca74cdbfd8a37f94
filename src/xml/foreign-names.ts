import { cached } from '../base/cached.js';
import { isNCName, NAME_CHARS } from '../base/characters.js';
import { XML_NS } from '../base/namespaces.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import { QName } from '../tree/qname.js';

/** Some namespaces with what an attribute declares, or undefined if it is not a declaration. */
export function withDeclaration(scope: NamespaceMap, name: string, value: string): NamespaceMap | undefined {
  if (!name.startsWith('xmlns') || (name.length > 5 && name[5] !== ':')) return undefined;
  const prefix = name.slice(6);
  return name === 'xmlns' || (isNCName(prefix) && prefix !== 'xmlns') ? scope.put(prefix, value) : scope;
}

/**
 * Makes names for the nodes of a DOM or of an HTML page, which may use namespaces that they do not declare, and
 * names that XML does not allow.
 */
export class ForeignNames {
  /** The namespaces of the element at hand. They grow to cover its names. */
  scope: NamespaceMap = NamespaceMap.EMPTY;
  /** By prefix, URI, and local name as it was given. */
  private readonly known = new Map<string, Map<string, Map<string, QName>>>();

  element(prefix: string, uri: string, local: string): QName {
    const name = this.resolve(prefix, uri, local);
    this.scope = this.scope.put(name.prefix, name.uri);
    return name;
  }

  attribute(prefix: string, uri: string, local: string): QName {
    if (uri === '') return this.resolve('', '', local);
    if (uri === XML_NS) return this.name('xml', uri, local);
    if (prefix === '' || (this.scope.get(prefix) ?? uri) !== uri) prefix = this.prefixFor(uri);
    this.scope = this.scope.put(prefix, uri);
    return this.name(prefix, uri, local);
  }

  plain(local: string): QName {
    return this.name('', '', local);
  }

  /** A name made without regard to namespaces may still have a prefix that is in scope. */
  private resolve(prefix: string, uri: string, local: string): QName {
    if (uri !== '') return this.name(prefix, uri, local);
    const colon = local.indexOf(':');
    const bound = colon > 0 ? this.scope.get(local.slice(0, colon)) : undefined;
    return bound === undefined ? this.plain(local) : this.name(local.slice(0, colon), bound, local.slice(colon + 1));
  }

  private prefixFor(uri: string): string {
    const bound = this.scope.prefixOf(uri);
    if (bound !== undefined) return bound;
    let number = 1;
    while (this.scope.get(`ns${number}`) !== undefined) number++;
    return `ns${number}`;
  }

  private name(prefix: string, uri: string, local: string): QName {
    const names = cached(cached(this.known, prefix, newMap), uri, newMap);
    return cached(names, local, () => QName.interned(prefix, uri, asNCName(local)));
  }
}

function newMap<V>(): Map<string, V> {
  return new Map();
}

/** Each character that a name cannot hold becomes an underscore. */
function asNCName(name: string): string {
  if (isNCName(name)) return name;
  const cleaned = name.replace(new RegExp(`[^${NAME_CHARS}]`, 'gu'), '_');
  return isNCName(cleaned) ? cleaned : `_${cleaned}`;
}

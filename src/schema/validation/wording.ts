import { XS_NS } from '../../base/namespaces.js';
import { nearest } from '../../base/suggest.js';
import type { NamespaceMap } from '../../tree/namespace-map.js';
import type { QName } from '../../tree/qname.js';
import type { TypeDefinition } from '../components/complex-type.js';
import type { ElementDeclaration } from '../components/declarations.js';
import { Wildcard } from '../components/wildcard.js';

const LONGEST_LIST = 12;

/** For example "a, b or c". */
export function listed(choices: readonly string[], conjunction: 'or' | 'and' = 'or'): string {
  const all = [...new Set(choices)];
  if (all.length > LONGEST_LIST)
    return `${all.slice(0, LONGEST_LIST - 2).join(', ')} ${conjunction} ${all.length - LONGEST_LIST + 2} others`;
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} ${conjunction} ${all[all.length - 1]}`;
}

/** A name of the schema, as the document would have to write it where these namespaces are in scope. */
export function spelt({ uri, local, key }: QName, namespaces: NamespaceMap, isAttribute: boolean = false): string {
  if (uri === (isAttribute ? '' : namespaces.defaultUri)) return local;
  const prefix = uri === namespaces.get('xml') ? 'xml' : namespaces.prefixOf(uri);
  return prefix !== undefined ? `${prefix}:${local}` : uri === '' ? `Q{}${local}` : key;
}

export function describeType({ name }: TypeDefinition, namespaces: NamespaceMap): string {
  if (name === undefined) return 'an anonymous type';
  return `the type ${name.uri === XS_NS ? `xs:${name.local}` : spelt(name, namespaces)}`;
}

export function describeTerm(term: ElementDeclaration | Wildcard, namespaces: NamespaceMap): string {
  return term instanceof Wildcard ? describeWildcard(term, 'element') : `<${spelt(term.name, namespaces)}>`;
}

export function describeWildcard({ constraint }: Wildcard, kind: 'element' | 'attribute'): string {
  const { isNegated, namespaces, disallowedNames, disallowsDefined, disallowsSiblings } = constraint;
  const uris = [...namespaces].filter((uri) => uri !== '').map((uri) => `"${uri}"`);
  const hasNone = namespaces.has('');
  let where = '';
  if (!isNegated)
    where = ` in ${listed([...(uris.length > 0 ? [`the namespace ${listed(uris)}`] : []), ...(hasNone ? ['no namespace'] : [])])}`;
  else if (uris.length > 0) where = hasNone ? ` in a namespace other than ${listed(uris)}` : ` outside ${listed(uris)}`;
  else if (hasNone) where = ' in a namespace';
  const exceptions = [...disallowedNames.values()].map(String);
  if (disallowsDefined) exceptions.push('one that the schema declares globally');
  if (disallowsSiblings) exceptions.push('one that this content model declares');
  return `any ${kind}${where}${exceptions.length > 0 ? ` (but not ${listed(exceptions)})` : ''}`;
}

/** The name that was probably meant. */
export interface Suggestion {
  readonly name: QName;
  readonly hint: string;
}

/** Looks for the same name in another namespace, and then for a like name. */
export function suggest(
  found: QName,
  candidates: readonly QName[],
  namespaces: NamespaceMap,
  kind: 'element' | 'attribute' | 'type',
): Suggestion | undefined {
  if (candidates.some(({ key }) => key === found.key)) return undefined;
  const namesake = candidates.find(({ local }) => local === found.local);
  if (namesake !== undefined) return { name: namesake, hint: namespaceHint(found, namesake, namespaces, kind) };
  const ordered = [...candidates.filter(({ uri }) => uri === found.uri), ...candidates];
  const local = nearest(
    found.local,
    ordered.map((name) => name.local),
  );
  const name = ordered.find((candidate) => candidate.local === local);
  if (name === undefined) return undefined;
  const written = spelt(name, namespaces, kind === 'attribute');
  return { name, hint: `did you mean ${kind === 'element' ? `<${written}>` : written}?` };
}

function namespaceHint(found: QName, meant: QName, namespaces: NamespaceMap, kind: string): string {
  const within = (uri: string): string => (uri === '' ? 'no namespace' : `the namespace "${uri}"`);
  const written = spelt(meant, namespaces, kind === 'attribute');
  let remedy = `write ${written}`;
  if (written.startsWith('Q{')) {
    const isDefault = kind === 'element' && (found.prefix === '' || meant.uri === '');
    if (isDefault) remedy = `write <${meant.local} xmlns="${meant.uri}">`;
    else remedy = meant.uri === '' ? 'undeclare the default namespace' : 'give it a prefix that is bound to that';
  }
  return `${found.lexical} is in ${within(found.uri)}, but the schema has it in ${within(meant.uri)}: ${remedy}`;
}

import type { XPathError } from '../../base/error.js';
import { Axis, KIND_NAMES, Kinds } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import type { Step } from './steps.js';

const MOST_NAMES = 3;

/** By local name, the default namespaces of a tree's elements. It reads only the table of names. */
export function defaultNamespaces(source: XNode): Map<string, string> {
  const found = new Map<string, string>();
  for (const name of source instanceof TinyNode ? source.tree.qnames : []) {
    if (name !== undefined && name.prefix === '' && name.uri !== '') found.set(name.local, name.uri);
  }
  return found;
}

/** Steps that ask for an element in no namespace, where the source has that name only in a default namespace. */
export function namespaceWarnings(steps: readonly Step[], source: XNode): XPathError[] {
  const defaults = defaultNamespaces(source);
  const used = new Set(steps.map(({ filter }) => filter.uri));
  const has = (uri: string, local: string): boolean =>
    source.root.first(Axis.DescendantOrSelf, new NodeFilter(Kinds.Element, uri, local)) !== undefined;
  const byUri = new Map<string, Step[]>();
  for (const step of steps) {
    const { filter, focus } = step;
    const local = filter.kinds === Kinds.Element && filter.uri === '' ? filter.local : undefined;
    const uri = local === undefined ? undefined : defaults.get(local);
    if (local === undefined || uri === undefined) continue;
    // A stylesheet that names the namespace may serve documents with and without it.
    const isWrong = used.has(uri)
      ? focus.filter.uri === uri &&
        focus.from !== 'elsewhere' &&
        !steps.some((other) => isTwin(other, local, uri, step))
      : focus.from === 'source';
    if (!isWrong) continue;
    defaults.delete(local);
    if (has(uri, local) && !has('', local)) byUri.set(uri, [...(byUri.get(uri) ?? []), step]);
  }
  return [...byUri].map(([uri, wrong]) => namespaceWarning(uri, wrong));
}

/** Whether another step on the same line asks for the name in the namespace, as in `title | d:title`. */
function isTwin({ filter, expression }: Step, local: string, uri: string, step: Step): boolean {
  if (filter.uri !== uri || filter.local !== local) return false;
  return expression.site?.locate()?.line === step.expression.site?.locate()?.line;
}

function namespaceWarning(uri: string, steps: readonly Step[]): XPathError {
  const lineOf = ({ expression }: Step): number => expression.site?.locate()?.line ?? Infinity;
  const [first, ...others] = steps.toSorted((a, b) => lineOf(a) - lineOf(b));
  const { local } = first.filter;
  const names = others.slice(0, MOST_NAMES).map(({ filter }) => filter.local);
  const more = others.length > MOST_NAMES ? ` and ${others.length - MOST_NAMES} more` : '';
  const likewise = others.length > 0 ? ` (likewise ${names.join(', ')}${more})` : '';
  return first.expression.error(
    'JUTE0101',
    `${local} matches nothing, because the source has that name in the default namespace ${uri}${likewise}`,
    `declare xmlns:n="${uri}" and write n:${local}, or put xpath-default-namespace="${uri}" on xsl:stylesheet`,
  );
}

/** Steps that can never select anything. */
export function emptyStepWarnings(steps: readonly Step[]): XPathError[] {
  return steps.flatMap((step) => {
    const reason = whyEmpty(step);
    return reason === undefined
      ? []
      : step.expression.error('JUTE0106', `this step can never select anything: ${reason}`);
  });
}

function whyEmpty({ axis, filter, focus }: Step): string | undefined {
  const { kinds } = focus.filter;
  const lacks = (what: string, owners: number): string | undefined => {
    if (kinds === Kinds.None || (kinds & owners) !== 0) return undefined;
    const kind = KIND_NAMES[31 - Math.clz32(kinds)].replace('-node', '');
    return `it starts from ${kind === 'attribute' ? 'an' : 'a'} ${kind} node, which has no ${what}`;
  };
  switch (axis) {
    case Axis.Attribute:
      if ((filter.kinds & Kinds.Attribute) === 0) return 'the attribute axis holds only attributes';
      return lacks('attributes', Kinds.Element);
    case Axis.Child:
    case Axis.Descendant:
      if (filter.kinds === Kinds.Attribute) return 'an attribute is not a child';
      return lacks('children', Kinds.Element | Kinds.Document);
    case Axis.FollowingSibling:
    case Axis.PrecedingSibling:
      return lacks('siblings', Kinds.Child);
    case Axis.Parent:
    case Axis.Ancestor:
      // `/..` is how XPath 1.0 writes an empty node-set.
      return focus.isSlash ? undefined : lacks('parent', Kinds.Any & ~Kinds.Document);
    default:
      return undefined;
  }
}

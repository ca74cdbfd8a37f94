import { XPathError } from '../../base/error.js';
import { didYouMean } from '../../base/suggest.js';
import type { Context } from '../../expr/core/context.js';
import { Role } from '../../expr/core/operand.js';
import { Dependency, Property } from '../../expr/core/properties.js';
import {
  type CallSite,
  type ContextBody,
  type Declaration,
  definePrepared,
  type Traits,
} from '../../functions/define.js';
import { NodeKind } from '../../tree/kinds.js';
import { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { anyUri, type Atomic, type Integer } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import { countWhile } from '../../value/node-search.js';
import { EMPTY, sliceOf, toItems, type Value } from '../../value/sequence.js';
import type { Key } from '../components/key.js';
import { resolveEQName } from '../lexical.js';
import { scopeOf } from '../runtime/scope.js';
import { transformationOf } from '../runtime/transformation.js';
import { packageOf } from './xslt-context.js';

/** Finds a component by a lexical name, remembering the last, as the name is nearly always a constant. */
function byName<T>(call: CallSite, components: ReadonlyMap<string, T>, code: string): (name: string) => T | undefined {
  let lastName: string | undefined;
  let last: T | undefined;
  return (name) => {
    if (name !== lastName)
      [last, lastName] = [components.get(resolveEQName(name, call.staticContext.namespaces, code).key), name];
    return last;
  };
}

function prepareKey(call: CallSite): ContextBody {
  const { xslt1 } = call.staticContext;
  const { keys } = packageOf(call.staticContext);
  const keyNamed = byName<Key>(call, keys, 'XTDE1260');
  return (context, name: string, values: readonly Atomic[], top?: XNode): Value => {
    const run = transformationOf(context);
    const key = keyNamed(name);
    if (key === undefined) {
      const details = { hint: didYouMean(name, keys.keys()), location: call.site?.locate() };
      const error = new XPathError('XTDE1260', `there is no xsl:key named ${name}`, details);
      if (!xslt1) throw error;
      run.warnOnce(error);
      return EMPTY;
    }
    const node = top ?? context.item;
    if (!(node instanceof XNode) || node.root.kind !== NodeKind.Document) {
      throw new XPathError('XTDE1270', 'key() searches a tree whose root is a document node, but there is none here');
    }
    const found = key.find(context, node, values);
    if (top === undefined || top.kind === NodeKind.Document) return found;
    return inSubtree(found, top);
  };
}

/** Those of some nodes of one tree, in document order, that are `top` or lie below it. */
function inSubtree(nodes: Value, top: XNode): Value {
  if (!(top instanceof TinyNode)) return toItems(nodes).filter((node) => top.isSame(node as XNode));
  const before = (index: number): number => countWhile(nodes, (node) => node.index < index);
  return sliceOf(nodes, before(top.index), before(top.tree.ends[top.index]));
}

function prepareAccumulator(isEnd: boolean): (call: CallSite) => ContextBody {
  return (call) => {
    const accumulatorNamed = byName(call, packageOf(call.staticContext).accumulators, 'XTDE3340');
    return (context, name: string): Value => {
      const accumulator = accumulatorNamed(name);
      if (accumulator === undefined) throw new XPathError('XTDE3340', `there is no xsl:accumulator named ${name}`);
      const { item } = context;
      if (item === undefined)
        throw new XPathError('XTDE3350', 'an accumulator is read at the context node, but there is none');
      if (!(item instanceof XNode) || item.kind === NodeKind.Attribute || item.kind === NodeKind.Namespace) {
        throw new XPathError('XTTE3360', `an accumulator has no value at ${describeItem(item)}`);
      }
      return accumulator.valueAt(transformationOf(context), item, isEnd);
    };
  };
}

function absent(code: string, what: string): never {
  throw new XPathError(code, `there is no ${what} here`);
}

const KEY = 'fn:key($name as xs:string, $value as xs:anyAtomicType*';
const SCOPE = { dependencies: Dependency.XsltScope };
const AT_NODE: Traits = { dependencies: Dependency.ContextItem | Dependency.Runtime };

/** The functions of XSLT that read the state of a transformation. */
export const STATE_FUNCTIONS: readonly Declaration[] = [
  definePrepared(`${KEY}) as node()*`, prepareKey, {
    dependencies: Dependency.ContextRoot | Dependency.Runtime,
    properties: Property.Ordered | Property.ContextTree,
  }),
  definePrepared(`${KEY}, $top as node()) as node()*`, prepareKey, {
    dependencies: Dependency.Runtime,
    properties: Property.Ordered,
  }),
  definePrepared('fn:accumulator-before($name as xs:string) as item()*', prepareAccumulator(false), {
    ...AT_NODE,
    focusUsage: Role.Inspection,
  }),
  definePrepared('fn:accumulator-after($name as xs:string) as item()*', prepareAccumulator(true), {
    ...AT_NODE,
    focusUsage: Role.Absorption,
  }),
  definePrepared(
    'fn:current-group() as item()*',
    () => (context: Context) => scopeOf(context).group?.items ?? absent('XTDE1061', 'current group'),
    SCOPE,
  ),
  definePrepared(
    'fn:current-grouping-key() as xs:anyAtomicType*',
    () => (context: Context) => scopeOf(context).group?.key ?? absent('XTDE1071', 'current grouping key'),
    SCOPE,
  ),
  definePrepared(
    'fn:regex-group($group as xs:integer) as xs:string',
    () => (context: Context, group: Integer) => scopeOf(context).captures?.[Number(group)] ?? '',
    SCOPE,
  ),
  definePrepared(
    'fn:current-output-uri() as xs:anyURI?',
    () => (context: Context) => {
      const { temporary, outputUri } = transformationOf(context);
      return temporary > 0 || outputUri === undefined || context.scope === undefined ? undefined : anyUri(outputUri);
    },
    SCOPE,
  ),
];

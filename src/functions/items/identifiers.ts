import { isNCName, splitTokens, trimSpace } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { firstString } from '../../expr/checks/type-checker.js';
import type { Context } from '../../expr/core/context.js';
import type { Expression } from '../../expr/core/expression.js';
import { Property } from '../../expr/core/properties.js';
import type { StaticContext } from '../../expr/core/static-context.js';
import { ContextItemExpression } from '../../expr/focus.js';
import { Literal } from '../../expr/literal.js';
import { AxisStep } from '../../expr/path/axis-step.js';
import { SimpleMapExpression } from '../../expr/path/simple-map.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import { sortInDocumentOrder, type Tree, type XNode } from '../../tree/node.js';
import { describeItem } from '../../value/describe.js';
import { type CallSite, type ContextBody, type Declaration, define, definePrepared, type Traits } from '../define.js';
import { AT_RUN_TIME, INSPECTS } from '../traits.js';

const ORDERED: Traits = { properties: Property.Ordered };
const IDREF_INDEXES = new WeakMap<Tree, Map<string, XNode[]>>();

/** The root of a node's tree, which a function needs to be a document node. */
export function documentOf(node: XNode, functionName: string, code: string): XNode {
  const root = node.root;
  if (root.kind === NodeKind.Document) return root;
  throw new XPathError(
    code,
    `${functionName}() needs a tree whose root is a document, but it is ${describeItem(root)}`,
  );
}

/** XPath 1.0's id() takes a value of any type. The call stays, with its first argument converted. */
function stringifyIds(args: Expression[], { xslt1 }: StaticContext): undefined {
  const [ids] = args;
  if (!xslt1 || ids instanceof AxisStep || (ids instanceof Literal && typeof ids.value === 'string')) return;
  args[0] = new SimpleMapExpression(ids, firstString(new ContextItemExpression().at(ids.site), true)).at(ids.site);
}

/** Where an element is itself an ID, fn:id gives that element, and fn:element-with-id its parent. */
function defineId(name: string): Declaration {
  const prepare =
    ({ staticContext: { xslt1 } }: CallSite): ContextBody =>
    (_: Context, lists: readonly string[], node: XNode): XNode[] => {
      const document = documentOf(node, name, 'FODC0001');
      const elements: XNode[] = [];
      for (const list of lists) {
        for (const id of splitTokens(list)) {
          const holder = document.nodeWithId(id);
          const element = name === 'id' && holder?.kind === NodeKind.Element ? holder : holder?.parent;
          // xsltproc finds an ID that is not a name, such as 1.
          if (element?.kind === NodeKind.Element && (xslt1 || isNCName(id))) elements.push(element);
        }
      }
      return sortInDocumentOrder(elements);
    };
  return definePrepared(`fn:${name}($arg as xs:string*, $node as node() := .) as element()*`, prepare, {
    ...ORDERED,
    expand: stringifyIds,
  });
}

function idrefIndex(document: XNode): Map<string, XNode[]> {
  let index = IDREF_INDEXES.get(document.tree);
  if (index !== undefined) return index;
  IDREF_INDEXES.set(document.tree, (index = new Map<string, XNode[]>()));
  for (const element of document.select(Axis.Descendant, NodeFilter.ELEMENT, [])) {
    for (const node of element.select(Axis.Attribute, NodeFilter.ANY, [element])) {
      for (const id of node.isIdrefs ? splitTokens(node.stringValue).filter(isNCName) : []) {
        if (index.get(id)?.push(node) === undefined) index.set(id, [node]);
      }
    }
  }
  return index;
}

function wholeTree({ tree }: XNode): object {
  return tree.window?.document ?? tree;
}

/** Numbers trees as a run meets them, so that its output does not depend on what the process did before. */
class IdGenerator {
  private readonly prefixes: WeakMap<object, string> = new WeakMap();
  private count: number = 0;
  private lastTree: object | undefined = undefined;
  private lastPrefix: string = '';

  generate(node: XNode): string {
    const [tree, index] = [wholeTree(node), node.ordinal];
    if (tree !== this.lastTree) {
      let prefix = this.prefixes.get(tree);
      if (prefix === undefined) this.prefixes.set(tree, (prefix = `d${++this.count}n`));
      this.lastTree = tree;
      this.lastPrefix = prefix;
    }
    return this.lastPrefix + (Number.isInteger(index) ? index : String(index).replace('.', 'x'));
  }
}

/** Numbers nodes as a run asks for them, which gives xsltproc's id1, id2 and so on. */
class SerialIdGenerator {
  private readonly trees: WeakMap<object, Map<number, string>> = new WeakMap();
  private count: number = 0;
  private lastTree: object | undefined = undefined;
  private ids: Map<number, string> = new Map();

  generate(node: XNode): string {
    const [tree, index] = [wholeTree(node), node.ordinal];
    if (node.kind === NodeKind.Namespace && node.parent !== undefined) {
      const bytes = Array.from(new TextEncoder().encode(node.name?.local), (byte) => byte.toString(16));
      return `${this.generate(node.parent)}ns${bytes.join('').toUpperCase()}`;
    }
    if (tree !== this.lastTree) {
      this.ids = this.trees.get(tree) ?? new Map<number, string>();
      this.trees.set((this.lastTree = tree), this.ids);
    }
    let id = this.ids.get(index);
    if (id === undefined) this.ids.set(index, (id = `id${++this.count}`));
    return id;
  }
}

export const IDENTIFIER_FUNCTIONS: readonly Declaration[] = [
  defineId('id'),
  defineId('element-with-id'),
  define(
    'fn:idref($arg as xs:string*, $node as node() := .) as node()*',
    (ids: readonly string[], node: XNode) => {
      const index = idrefIndex(documentOf(node, 'idref', 'FODC0001'));
      return sortInDocumentOrder(ids.flatMap((id) => index.get(trimSpace(id)) ?? []));
    },
    ORDERED,
  ),
  definePrepared(
    'fn:generate-id($arg as node()? := .) as xs:string',
    ({ staticContext }) => {
      // The first call of a run decides, so that modules of different versions agree on the id of a node.
      const create = (): IdGenerator | SerialIdGenerator =>
        new (staticContext.xslt1 ? SerialIdGenerator : IdGenerator)();
      return (context: Context, node: XNode | undefined) =>
        node === undefined ? '' : context.runtime.cached(IdGenerator, create).generate(node);
    },
    { revealsIdentity: true, ...AT_RUN_TIME, ...INSPECTS },
  ),
];

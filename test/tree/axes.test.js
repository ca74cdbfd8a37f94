import { expect } from 'chai';
import fc from 'fast-check';
import { drain } from '../../src/base/iterator.js';
import { Route } from '../../src/expr/path/route.js';
import { TreeBuilder } from '../../src/tree/builder.js';
import { Axis, AXIS_NAMES, Kinds, NodeKind } from '../../src/tree/kinds.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { NodeFilter } from '../../src/tree/node-filter.js';
import { StorePool } from '../../src/tree/node-store.js';
import { sortInDocumentOrder } from '../../src/tree/node.js';
import { QName } from '../../src/tree/qname.js';
import { AttributeList, Escaping } from '../../src/tree/receiver.js';
import { toItems } from '../../src/value/sequence.js';
import { NodeType } from '../../src/value/types/item-type.js';
import { along } from '../xml/support.js';

const NAMES = [new QName('', '', 'a'), new QName('', '', '__proto__'), new QName('p', 'u', 'a')];
const FILTERS = [
  NodeFilter.ANY,
  new NodeFilter(Kinds.Text),
  new NodeFilter(Kinds.Element, '', 'a'),
  new NodeFilter(Kinds.Element | Kinds.Attribute, 'u'),
  new NodeFilter(Kinds.Any, undefined, '__proto__'),
  NodeFilter.ELEMENT,
  new NodeFilter(Kinds.Element, 'u', 'a'),
  new NodeFilter(Kinds.Element, '', 'rare'),
  new NodeFilter(Kinds.Element, '', 'none'),
];

const { element: shapes } = fc.letrec((tie) => ({
  element: fc.record({
    name: fc.constantFrom(...NAMES),
    attributes: fc.subarray(NAMES),
    children: fc.array(fc.oneof({ maxDepth: 3 }, fc.constantFrom('text', 'comment', 'pi'), tie('element')), {
      maxLength: 4,
    }),
  }),
}));

/** Builds a shape as a tree and as the model: a list of plain objects in document order, each with its parent. */
function build(shape, isDocument, pool) {
  const builder = new TreeBuilder(undefined, pool);
  const model = [];
  const add = (kind, name, parent) => model[model.push({ kind, name, parent, order: model.length }) - 1];
  const visit = (item, parent) => {
    if (item === 'text') {
      if (model.at(-1).kind !== NodeKind.Text || model.at(-1).parent !== parent) add(NodeKind.Text, undefined, parent);
      builder.text('t', Escaping.Needed);
    } else if (item === 'comment') {
      add(NodeKind.Comment, undefined, parent);
      builder.comment('c');
    } else if (item === 'pi')
      builder.processingInstruction(add(NodeKind.ProcessingInstruction, NAMES[0], parent).name, '');
    else {
      const element = add(NodeKind.Element, item.name, parent);
      for (const prefix of ['xml', 'p']) add(NodeKind.Namespace, new QName('', '', prefix), element);
      const attributes = new AttributeList();
      for (const name of item.attributes)
        attributes.add(add(NodeKind.Attribute, name, element).name, 'v', Escaping.Needed);
      builder.startElement(item.name, NamespaceMap.of([['p', 'u']]), attributes);
      for (const child of item.children) visit(child, element);
      builder.endElement();
    }
  };
  if (isDocument) builder.startDocument();
  visit(shape, isDocument ? add(NodeKind.Document, undefined, undefined) : undefined);
  return { root: builder.finish(), model };
}

const isChild = ({ kind }) => kind !== NodeKind.Attribute && kind !== NodeKind.Namespace;
const isBelow = (node, top) => node.parent !== undefined && (node.parent === top || isBelow(node.parent, top));
const isSibling = (n, origin) => n.parent === origin.parent && isChild(n) && isChild(origin);

/** Whether a node is on an axis of an origin, in the words of XPath 3.1 §3.3.2.1. */
const MODEL_AXES = {
  child: (n, origin) => n.parent === origin && isChild(n),
  attribute: (n, origin) => n.parent === origin && n.kind === NodeKind.Attribute,
  namespace: (n, origin) => n.parent === origin && n.kind === NodeKind.Namespace,
  self: (n, origin) => n === origin,
  parent: (n, origin) => n === origin.parent,
  descendant: (n, origin) => isChild(n) && isBelow(n, origin),
  'descendant-or-self': (n, origin) => n === origin || (isChild(n) && isBelow(n, origin)),
  ancestor: (n, origin) => isBelow(origin, n),
  'ancestor-or-self': (n, origin) => n === origin || isBelow(origin, n),
  'following-sibling': (n, origin) => isSibling(n, origin) && n.order > origin.order,
  'preceding-sibling': (n, origin) => isSibling(n, origin) && n.order < origin.order,
  'preceding-sibling (forwards)': (n, origin) => isSibling(n, origin) && n.order < origin.order,
  following: (n, origin) => isChild(n) && n.order > origin.order && !isBelow(n, origin),
  preceding: (n, origin) => isChild(n) && n.order < origin.order && !isBelow(origin, n),
};

const passes = ({ kind, name }, { kinds, uri, local }) =>
  (kinds & (1 << kind)) !== 0 &&
  (uri === undefined || name?.uri === uri) &&
  (local === undefined || name?.local === local);

function checkAxes({ root, model }, isOrigin) {
  const nodes = sortInDocumentOrder(
    along(root, Axis.DescendantOrSelf).flatMap((node) => [
      ...along(node, Axis.Attribute),
      node,
      ...along(node, Axis.Namespace),
      node,
    ]),
  );
  expect(nodes.map(({ kind, name }) => `${kind}${name}`)).to.eql(model.map(({ kind, name }) => `${kind}${name}`));
  const indexes = (list) => list.map((node) => node.index).join();
  for (const origin of model.filter(isOrigin)) {
    AXIS_NAMES.forEach((axisName, axis) => {
      const onAxis = model.filter((n) => MODEL_AXES[axisName](n, origin));
      if (/^(ancestor|preceding)[a-z-]*$/.test(axisName)) onAxis.reverse();
      for (const filter of FILTERS) {
        const expected = onAxis.filter((n) => passes(n, filter)).map(({ order }) => nodes[order]);
        const node = nodes[origin.order];
        const found = [
          indexes(node.select(axis, filter, [])),
          indexes(drain(node.iterate(axis, filter))),
          node.first(axis, filter)?.index,
        ];
        expect(found, axisName).to.eql([indexes(expected), indexes(expected), expected[0]?.index]);
        const route = new Route(axis, new NodeType(filter), undefined);
        expect(indexes(toItems(route.select(node))), axisName).to.equal(indexes(expected));
        expect(route.count(node), axisName).to.equal(expected.length);
      }
    });
  }
}

describe('the axes', () => {
  it('agree with a naive model, also where trees share a store', () => {
    const pool = new StorePool();
    const property = fc.property(shapes, fc.boolean(), (shape, isDocument) => {
      const built = build(shape, isDocument, pool);
      build(shape, true, pool);
      checkAxes(built, () => true);
    });
    fc.assert(property, { seed: 3, numRuns: 25 });
  });

  it('agree with it in a tree that is large enough for lists of rows', () => {
    const children = fc.sample(shapes, { seed: 4, numRuns: 250 });
    for (const at of [0, 70, 71, 249]) children[at].name = new QName('', '', 'rare');
    const pool = new StorePool();
    build(children[1], true, pool);
    const built = build({ name: NAMES[0], attributes: NAMES, children }, true, pool);
    expect(built.root.tree.root).to.be.above(0);
    expect(built.root.tree.ends[built.root.tree.root]).to.be.above(2000);
    checkAxes(built, (origin) => origin.order < 9 || origin.order % (origin.parent.order === 1 ? 23 : 211) === 0);
  }).timeout(0);
});

import { DOMParser } from '@xmldom/xmldom';
import { expect } from 'chai';
import { Axis } from '../../src/tree/kinds.js';
import { domNodeOf, treeFromDom } from '../../src/xml/dom.js';
import { along, element, failure, parse, show } from './support.js';

const dom = (text, type = 'text/xml') => new DOMParser().parseFromString(text, type);

describe('trees from a DOM', () => {
  const TEXT =
    '<?xml version="1.0"?>\n<!DOCTYPE a>\n<!--c--><a xmlns="u" xmlns:p="v" p:x="1">t<![CDATA[u]]><b xmlns=""><c/></b><?p d?></a>';

  it('gives the tree that parsing does', () => {
    const tree = treeFromDom(dom(TEXT));
    expect(show(tree)).to.equal(show(parse(TEXT)));
    expect(element(tree, 'c').namespaces.entries()).to.eql([['p', 'v']]);
  });

  it('finds any node in the mirror of its tree, and the way back', () => {
    const root = dom(TEXT).documentElement;
    const mirrors = new Map();
    const attribute = root.getAttributeNode('p:x');
    const [a, x, cdata] = [root, attribute, root.childNodes[1]].map((node) => treeFromDom(node, 'file:///b', mirrors));
    expect(x.parent.isSame(a)).to.equal(true);
    expect([cdata.stringValue, a.baseUri]).to.eql(['tu', 'file:///b']);
    expect(domNodeOf(x)).to.equal(attribute);
    expect(domNodeOf(cdata)).to.equal(root.firstChild);
    expect(domNodeOf(parse('<a/>'))).to.equal(undefined);
    expect(failure(() => treeFromDom(root.ownerDocument.doctype)).code).to.equal('XPTY0004');
  });

  it('takes fragments and detached nodes', () => {
    const document = dom('<a/>');
    const fragment = document.createDocumentFragment();
    for (const text of ['x', '', 'y']) fragment.appendChild(document.createTextNode(text));
    fragment.appendChild(document.createElement('e'));
    const nodes = [fragment, document.createTextNode('t'), document.createElement('e'), document.createComment('c')];
    expect(nodes.map((node) => show(treeFromDom(node)))).to.eql(["'xy' e()", "'t'", 'e()', '!c']);
  });

  it('declares the namespaces that a built DOM only uses', () => {
    const built = dom('<a/>').createElementNS('u', 'p:e');
    built.setAttributeNS('v', 'p:x', '1');
    built.setAttribute('xml:lang', 'en');
    const node = treeFromDom(built);
    expect(node.namespaces.entries().flat()).to.eql(['p', 'u', 'ns1', 'v']);
    expect(along(node, Axis.Attribute).map(({ name }) => name.lexical)).to.eql(['ns1:x', 'xml:lang']);
  });

  it('puts the elements of an HTML document in no namespace', () => {
    const tree = treeFromDom(dom('<html><body><p id="i">t</p></body></html>', 'text/html'));
    expect(show(tree.elementWithId('i'))).to.equal("p(@id=i 't')");
  });

  it('mirrors 10,000 levels', () => {
    const document = dom('<a/>');
    let node = document.documentElement;
    for (let i = 0; i < 10_000; i++) node = node.appendChild(document.createElement('b'));
    expect(along(treeFromDom(node), Axis.Ancestor)).to.have.length(10_001);
  });
});

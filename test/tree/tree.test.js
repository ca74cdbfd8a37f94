import { expect } from 'chai';
import fc from 'fast-check';
import { TreeBuilder } from '../../src/tree/builder.js';
import { Axis } from '../../src/tree/kinds.js';
import { NamespaceMap } from '../../src/tree/namespace-map.js';
import { describeNode } from '../../src/tree/node-path.js';
import { QName, splitLexicalName } from '../../src/tree/qname.js';
import { Escaping } from '../../src/tree/receiver.js';
import { stripSpace } from '../../src/tree/strip.js';
import { along, documents, element, parse, show } from '../xml/support.js';

function copyOf(node, rule) {
  const builder = new TreeBuilder(undefined);
  builder.startDocument();
  node.copyTo(builder, rule);
  return builder.finish();
}

describe('trees', () => {
  it('copy to equal trees', () => {
    const property = fc.property(
      documents,
      (text) => void expect(show(copyOf(parse(text)))).to.equal(show(parse(text))),
    );
    fc.assert(property, { seed: 5, numRuns: 50 });
  });

  it('copy and strip 10,000 levels', () => {
    const document = parse(`${'<a> '.repeat(10_000)}t${'</a>'.repeat(10_000)}`);
    expect(along(copyOf(document), Axis.Descendant)).to.have.length(20_000);
    expect(stripSpace(document, () => true).stringValue).to.equal(' t');
  });

  it('copy only the namespaces in use, if asked', () => {
    const b = element(parse('<a xmlns:p="u" xmlns:q="v"><b p:x="1"/></a>'), 'b');
    const copy = copyOf(b, { inherited: NamespaceMap.EMPTY, copyAll: false });
    expect(element(copy, 'b').namespaces.entries()).to.eql([['p', 'u']]);
  });

  it('join adjacent text', () => {
    const builder = new TreeBuilder('file:///t');
    builder.startDocument();
    for (const text of ['a', 'b']) builder.text(text, Escaping.Needed);
    const [text, ...rest] = along(builder.finish(), Axis.Child);
    expect([text.stringValue, text.baseUri, rest]).to.eql(['ab', 'file:///t', []]);
  });

  it('strip white space, but for xml:space, and keep their IDs', () => {
    const text =
      '<!DOCTYPE a [<!ATTLIST c i ID #IMPLIED>]><a> <b xml:space="preserve"><a> </a></b> <c i="x">\t</c></a>';
    const stripped = stripSpace(parse(text), ({ local }) => local === 'a');
    expect(stripped.stringValue).to.equal(' \t');
    expect(stripped.elementWithId('x').name.local).to.equal('c');
  });

  it('apply xml:base', () => {
    const document = parse('<a xml:base="x/"><b xml:base="../y/z"><c/></b></a>');
    expect(element(document, 'c').baseUri).to.equal('file:///d/y/z');
  });

  it('describe a node by its path', () => {
    const [id] = along(element(parse('<a><b/><b><c id="1"/></b></a>'), 'c'), Axis.Attribute);
    expect(describeNode(id)).to.equal('/a/b[2]/c/@id');
  });
});

describe('names', () => {
  it('round-trip through their keys', () => {
    for (const key of ['__proto__', 'Q{u}a']) expect(QName.fromKey(key).key).to.equal(key);
  });

  it('split only if they are QNames', () => {
    expect(['a', 'p:a', 'p:a:b', ':a', '1'].map(splitLexicalName)).to.eql([
      ['', 'a'],
      ['p', 'a'],
      undefined,
      undefined,
      undefined,
    ]);
  });

  it('are bound in maps that never change', () => {
    const outer = NamespaceMap.of(Object.entries({ '': 'd', p: 'u' }));
    const inner = NamespaceMap.of([['p', 'v']]).inherit(outer);
    expect([inner.defaultUri, inner.get('p'), outer.get('p'), inner.put('p', '').get('p')]).to.eql([
      'd',
      'v',
      'u',
      undefined,
    ]);
    expect(outer.put('p', 'u')).to.equal(outer);
  });
});

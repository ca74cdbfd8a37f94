import { expect } from 'chai';
import { Derivation } from '../../../src/schema/components/derivation.js';
import { attributeGroup, complex, derived, element, group, schemaOf, sequence, show, simple, xsd } from './support.js';

const typeOf = (input, key = 'T') => schemaOf(input).types.get(key);
const usesOf = (type) => [...type.attributeUses.keys()];

describe('the mapping of schema documents to components', () => {
  it('tells empty content from a choice of nothing', () => {
    const varieties = ['', '<xs:sequence/>', '<xs:choice minOccurs="0"/>', '<xs:choice/>'].map(
      (body) => typeOf(complex('T', body)).variety,
    );
    expect(varieties).to.eql(['empty', 'empty', 'empty', 'element-only']);
    expect(show(typeOf(complex('T', '', 'mixed="true"')).particle)).to.equal('()');
  });

  it('extends a sequence by another, and merges all groups', () => {
    expect(show(typeOf(derived('T', 'extension', 'B', sequence('b')) + complex('B', sequence('a'))).particle)).to.equal(
      '((a),(b))',
    );
    const base = group('G', `<xs:all>${element('a')}</xs:all>`) + complex('B', '<xs:all><xs:group ref="G"/></xs:all>');
    expect(show(typeOf(base + derived('T', 'extension', 'B', `<xs:all>${element('b')}</xs:all>`)).particle)).to.equal(
      '(a&b)',
    );
  });

  it('drops a particle that cannot occur', () => {
    const body =
      '<xs:choice><xs:any minOccurs="0" maxOccurs="0"/><xs:element name="a" maxOccurs="unbounded"/></xs:choice>';
    expect(show(typeOf(complex('T', body)).particle)).to.equal('(a{1,Infinity})');
  });

  it("applies the document's defaults", () => {
    const defaults =
      'targetNamespace="urn:t" elementFormDefault="qualified" finalDefault="#all" defaultAttributes="t:G"';
    const body =
      '<xs:defaultOpenContent mode="suffix"><xs:any/></xs:defaultOpenContent>' +
      attributeGroup('G', '<xs:attribute name="g"/>') +
      complex('T', sequence('a')) +
      complex('E', '', 'defaultAttributesApply="false" final=""');
    const { types } = schemaOf({ main: xsd(body, defaults) });
    const summary = (type) => [type.particle && show(type.particle), type.openContent?.mode, usesOf(type), type.final];
    expect(summary(types.get('Q{urn:t}T'))).to.eql([
      '(Q{urn:t}a)',
      'suffix',
      ['g'],
      Derivation.Extension | Derivation.Restriction,
    ]);
    expect(summary(types.get('Q{urn:t}E'))).to.eql([undefined, undefined, [], Derivation.None]);
  });

  it('gathers attribute groups in a cycle, and intersects their wildcards', () => {
    const type = typeOf(
      attributeGroup(
        'A',
        '<xs:attribute name="a"/><xs:attributeGroup ref="B"/><xs:anyAttribute namespace="urn:x urn:y"/>',
      ) +
        attributeGroup('B', '<xs:attribute name="b"/><xs:attributeGroup ref="A"/>') +
        complex('T', '<xs:attributeGroup ref="B"/><xs:anyAttribute notNamespace="urn:x" processContents="skip"/>'),
    );
    expect(usesOf(type)).to.eql(['b', 'a']);
    expect([...type.attributeWildcard.constraint.namespaces]).to.eql(['urn:y']);
    expect(type.attributeWildcard.processContents).to.equal('skip');
  });

  it('lets only a restriction prohibit an attribute', () => {
    const base = complex('B', '<xs:attribute name="a"/><xs:attribute name="b"/>');
    const uses = (method) =>
      usesOf(typeOf(base + derived('T', method, 'B', '<xs:attribute name="a" use="prohibited"/>')));
    expect([uses('restriction'), uses('extension')]).to.eql([['b'], ['a', 'b']]);
  });

  it('has the xml: attributes without a file', () => {
    const body =
      '<xs:import namespace="http://www.w3.org/XML/1998/namespace"/>' +
      complex('T', '<xs:attributeGroup ref="xml:specialAttrs"/>');
    expect([...typeOf(body).attributeUses.values()].map((use) => use.declaration.name.lexical)).to.have.members([
      'xml:base',
      'xml:lang',
      'xml:space',
      'xml:id',
    ]);
  });

  it('gives an element the type of its head, a default alternative, and the constraints that it refers to', () => {
    const { elements } = schemaOf(
      '<xs:element name="a" substitutionGroup="b"><xs:alternative test="@x" type="xs:int" xpathDefaultNamespace="urn:t"/><xs:key ref="k"/></xs:element>' +
        '<xs:element name="b" type="xs:long"><xs:key name="k"><xs:selector xpath="."/><xs:field xpath="."/></xs:key></xs:element>',
    );
    const { alternatives, identityConstraints } = elements.get('a');
    expect(alternatives.map(({ test, type }) => [test?.defaultNamespace, type.name.local])).to.eql([
      ['urn:t', 'int'],
      [undefined, 'long'],
    ]);
    expect(identityConstraints[0]).to.equal(elements.get('b').identityConstraints[0]);
  });

  it('leaves out what is for another processor', () => {
    const conditions = [
      'minVersion="1.1"',
      'minVersion="1.2"',
      'maxVersion="1.1"',
      'typeAvailable="xs:error"',
      'typeUnavailable=""',
      'facetAvailable="xs:length t:x"',
    ];
    const body = conditions.map((condition, i) => `<xs:element name="e${i}" vc:${condition}/>`).join('');
    const { elements } = schemaOf({ main: xsd(body, 'xmlns:vc="http://www.w3.org/2007/XMLSchema-versioning"') });
    expect([...elements.keys()]).to.eql(['e0', 'e3']);
  });

  it('follows a long chain of types without recursion', () => {
    const chain = Array.from({ length: 5000 }, (_, i) => simple(`T${i}`, `T${i + 1}`)).join('');
    expect(typeOf(chain + simple('T5000', 'xs:int'), 'T0').base.name.key).to.equal('T1');
  });
});

import { expect } from 'chai';
import {
  attributeGroup,
  codesOf,
  complex,
  derived,
  element,
  group,
  marked,
  read,
  schemaOf,
  sequence,
  show,
  xsd,
} from './support.js';

const T = 'targetNamespace="urn:t"';
const include = (file) => `<xs:include schemaLocation="${file}"/>`;
const importT = (file) => `<xs:import namespace="urn:t" schemaLocation="${file}"/>`;
const redefine = (file, body) => `<xs:redefine schemaLocation="${file}">${body}</xs:redefine>`;
const override = (file, body) => `<xs:override schemaLocation="${file}">${body}</xs:override>`;
const elementsOf = (files, options) => [...schemaOf(files, options).elements.keys()];
const contentOf = (files, options) => show(schemaOf(files, options).elements.get('e').type.particle);
const BASE = xsd(complex('T', sequence('a')) + '<xs:element name="e" type="T"/>');

describe('the composition of schema documents', () => {
  it('reads a document once, in a cycle or by two ways', () => {
    const files = {
      a: xsd(include('b') + include('c') + element('a')),
      b: xsd(include('c')),
      c: xsd(include('a') + element('c')),
    };
    expect(elementsOf(files)).to.eql(['a', 'c']);
  });

  it('reads a chameleon for each namespace that includes it', () => {
    const { elements } = schemaOf({ a: xsd(include('base') + importT('b')), b: xsd(include('base'), T), base: BASE });
    expect([...elements].map(([key, { type }]) => [key, type.name.key])).to.eql([
      ['e', 'T'],
      ['Q{urn:t}e', 'Q{urn:t}T'],
    ]);
  });

  it('takes two copies of an imported document as one, but not two that differ', () => {
    const files = { a: xsd(importT('b') + importT('c')), b: xsd(element('x'), T) };
    expect(elementsOf({ ...files, c: files.b })).to.eql(['Q{urn:t}x']);
    expect(codesOf({ ...files, c: xsd('<xs:element name="x" type="xs:int"/>', T) })).to.eql(['sch-props-correct.2']);
  });

  it('asks the loader for a namespace that no location gives', () => {
    const files = { a: xsd('<xs:import namespace="urn:t"/>'), b: xsd(element('x'), T) };
    expect(elementsOf(files, { forNamespace: { 'urn:t': 'b' } })).to.eql(['Q{urn:t}x']);
  });

  it('warns of a location that cannot be read', () => {
    const { faults, warnings } = read(include('one') + importT('two') + '<xs:element name="a" type="t:T"/>');
    expect(warnings.map(marked)).to.eql(['one', 'two']);
    expect(faults.map(({ hint }) => hint)).to.eql(['it may be in two, which could not be read']);
    expect(codesOf(redefine('gone', group('G', sequence())))).to.eql(['src-redefine.1']);
  });

  it('refuses a document that is not what it was taken for, and says no more of its names', () => {
    const user = '<xs:element name="a" type="t:T"/>';
    expect(codesOf({ a: xsd(importT('b') + user), b: BASE })).to.eql(['src-import.3.1']);
    expect(codesOf({ a: xsd(importT('b') + user), b: '<html/>' })).to.eql(['src-import.2']);
    expect(codesOf({ a: xsd(importT('b') + user), b: '<html>' })).to.eql(['FODC0002']);
    expect(codesOf({ a: xsd(include('b') + user), b: xsd(complex('T', ''), T) })).to.eql(['src-include.2']);
  });

  it('redefines a type everywhere, and again', () => {
    const step = (file, name) => xsd(redefine(file, derived('T', 'extension', 'T', sequence(name))));
    expect(contentOf({ c: step('b', 'c'), b: step('mid', 'b'), mid: xsd(include('a')), a: BASE })).to.equal(
      '(((a),(b)),(c))',
    );
  });

  it('refuses redefinitions in a cycle', () => {
    const step = (file, name) => redefine(file, derived('T', 'extension', 'T', sequence(name)));
    expect(codesOf({ a: xsd(step('b', 'a') + complex('T', '')), b: xsd(step('a', 'b')) })).to.eql(['src-redefine.4']);
  });

  it('checks what a redefinition must be', () => {
    const base = xsd(complex('T', '') + group('G', sequence('a')) + attributeGroup('A', '<xs:attribute name="a"/>'));
    const codes = (body) => codesOf({ main: xsd(redefine('base', body)), base });
    expect(codes(complex('T', ''))).to.eql(['src-redefine.5']);
    expect(codes(group('H', sequence()))).to.eql(['src-redefine.6.2.1']);
    expect(codes(group('G', '<xs:choice><xs:group ref="G" minOccurs="0"/></xs:choice>'))).to.eql([
      'src-redefine.6.1.2',
    ]);
    expect(codes(group('G', sequence('b')))).to.eql(['src-redefine.6.2.2']);
    expect(codes(attributeGroup('A', '<xs:attribute name="b"/>'))).to.eql(['src-redefine.7.2.2']);
    expect(codes(group('G', sequence('a')) + attributeGroup('A', ''))).to.eql([]);
  });

  it('overrides through includes, the outermost winning, and ignores what matches nothing', () => {
    const files = {
      c: xsd(override('b', complex('T', sequence('c')) + element('unused'))),
      b: xsd(override('mid', complex('T', sequence('b')))),
      mid: xsd(include('a')),
      a: BASE,
    };
    expect(contentOf(files)).to.equal('(c)');
    expect(elementsOf(files)).to.eql(['e']);
  });

  it('lets an override use its own imports, and be given with the document that it overrides', () => {
    const type = complex('T', '<xs:sequence><xs:element ref="t:x"/></xs:sequence>');
    const files = { main: xsd(importT('t') + override('base', type)), base: BASE, t: xsd(element('x'), T) };
    expect(contentOf(files, { given: 2 })).to.equal('(Q{urn:t}x)');
  });

  it('lets two documents change a third, but only in the same way', () => {
    for (const change of [override, redefine]) {
      const type = (name) =>
        change === override ? complex('T', sequence(name)) : derived('T', 'extension', 'T', sequence(name));
      const files = { main: xsd(include('b') + include('c')), base: BASE, b: xsd(change('base', type('b'))) };
      expect(codesOf({ ...files, c: files.b })).to.eql([]);
      expect(codesOf({ ...files, c: xsd(change('base', type('c'))) })).to.eql(['sch-props-correct.2']);
    }
  });

  it('refuses a document that is both included and overridden', () => {
    const main = xsd(include('base') + override('base', complex('T', '')));
    expect(codesOf({ main, base: BASE })).to.eql(['sch-props-correct.2']);
  });
});

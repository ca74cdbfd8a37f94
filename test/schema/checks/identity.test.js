import { expect } from 'chai';
import fc from 'fast-check';
import { TextLog } from '../../../src/schema/validation/identity/text-log.js';
import { codes, compile, faultsOf, findingsOf } from './support.js';

const constraint = (category, selector, ...fields) =>
  `<xs:${category} name="${category === 'keyref' ? 'R" refer="K' : 'K'}"><xs:selector xpath="${selector}"/>
   ${fields.map((field) => `<xs:field xpath="${field}"/>`).join('')}</xs:${category}>`;

/** The elements r, s and g hold any of the others; r and s have constraints. */
const declarations = (ofR, ofS = '') =>
  `<xs:complexType name="T">
     <xs:choice minOccurs="0" maxOccurs="unbounded">
       <xs:element ref="r"/><xs:element ref="s"/>
       <xs:element name="g" type="T"/><xs:element name="k" type="T"/><xs:element name="f" type="T"/>
       <xs:element name="v" type="xs:decimal" default="7"/><xs:element name="nil" type="xs:int" nillable="true"/>
       <xs:any namespace="urn:skip" processContents="skip"/>
     </xs:choice>
     <xs:attribute name="n" type="xs:decimal"/><xs:attribute name="a" type="xs:string"/><xs:attribute name="b" type="xs:string"/>
   </xs:complexType>
   <xs:element name="r" type="T">${ofR}</xs:element><xs:element name="s" type="T">${ofS}</xs:element>`;

const check = (constraints, content) => findingsOf(compile(declarations(constraints)), `<r>${content}</r>`);
const clauses = (findings) => codes(findings).map((code) => code.replace('cvc-identity-constraint.', ''));

describe('selectors and fields', () => {
  const faults = (selector, field) =>
    codes(faultsOf(declarations(constraint('key', selector, field)), 'xmlns:p="urn:p"'));

  it('take the subset of XPath', () => {
    for (const path of ['.', './/.', ' . // a / p:* | * ', 'child :: a.b/./p:c', 'child/attribute']) {
      expect(faults(path, path), path).to.eql([]);
    }
    for (const path of ['@*', './/@ p:a', 'a/attribute::b | c']) expect(faults('.', path), path).to.eql([]);
  });

  it('take nothing else', () => {
    for (const path of [
      '',
      '/a',
      '//a',
      'a//b',
      '..',
      'a[1]',
      'a/',
      'a|',
      'q:a',
      'p: a',
      '*:a',
      'self::a',
      'text()',
      '@a/b',
      'child::.',
    ]) {
      expect(faults(path, path), path).to.eql(['c-selector-xpath', 'c-fields-xpaths']);
    }
    expect(faults('@a', '.')).to.eql(['c-selector-xpath']);
  });

  it('are as many in a keyref as in its key', () => {
    const body = declarations(constraint('key', 'k', '@a', '@b') + constraint('keyref', 'f', '@a'));
    expect(codes(faultsOf(body))).to.eql(['c-props-correct.2']);
  });
});

describe('identity constraints', () => {
  it('name the value, the constraint and both places of a duplicate', () => {
    const [finding, ...others] = check(constraint('key', 'k', '@n'), '\n<k n="1.0"/>\n<k n="2"/>\n<k n="01"/>');
    expect(others).to.eql([]);
    expect(finding.message).to.contain('key K already has the value "1", at /r/k[1] (line 2)');
    expect([finding.path, finding.location.line, finding.related.line]).to.eql(['/r/k[3]', 4, 2]);
  });

  it('keep the places of keys and references beyond the first thousand', () => {
    const lines = (name) => Array.from({ length: 1500 }, (_, i) => `<${name} a="é${i}"/>\n`).join('');
    const constraints = constraint('key', 'k', '@a') + constraint('keyref', 'f', '@a');
    const [dangling, duplicate, ...others] = check(
      constraints,
      `${lines('f')}<f a="é1499x"/>${lines('k')}<k a="é1234"/>`,
    );
    expect(others).to.eql([]);
    expect([dangling.path, dangling.location.line, dangling.hint]).to.eql([
      '/r/f[1501]',
      1501,
      'did you mean "é1499"?',
    ]);
    expect(duplicate.message).to.contain('/r/k[1235] (line 2735)');
  });

  it('tell a reference that is only of another type', () => {
    const [finding] = check(constraint('key', 'k', '@n') + constraint('keyref', 'f', '@a'), '<k n="1"/><f a="1"/>');
    expect(finding.message).to.contain('keyref R refers to the value "1", which key K does not have within <r>');
    expect(finding.hint).to.contain('another type');
  });

  it('compare several fields one by one', () => {
    const unique = constraint('unique', 'k', '@a', '@b');
    expect(check(unique, '<k a="x" b="yz"/><k a="xy" b="z"/><k a="x"/><k a="x"/>')).to.eql([]);
    expect(check(unique, '<k a="x" b="y"/><k b="y" a="x"/>')[0].message).to.contain('the values ("x", "y")');
  });

  it('want one simple node for a field', () => {
    expect(clauses(check(constraint('key', 'k', 'v'), '<k/>'))).to.eql(['4.2.1']);
    expect(clauses(check(constraint('key', 'k', './/v'), '<k><v/><g><v/><v/></g></k>'))).to.eql(['3']);
    expect(clauses(check(constraint('unique', 'k', 'g'), '<k><g/></k>'))).to.eql(['3']);
    expect(clauses(check(constraint('key', 'k', 'nil'), '<k><nil>1</nil></k>'))).to.eql(['4.2.3']);
    expect(check(constraint('key', 'k|*', '@a|@*'), '<k a="x"/>')).to.eql([]);
  });

  it('see defaults, and neither nilled nor skipped elements', () => {
    const nilled = '<nil xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:nil="true"/>';
    expect(clauses(check(constraint('unique', 'v', '.'), '<v/><v>7</v>'))).to.eql(['4.1']);
    expect(check(constraint('unique', 'nil', '.'), nilled + nilled)).to.eql([]);
    expect(check(constraint('key', './/k', '@a'), '<x:x xmlns:x="urn:skip"><k/></x:x>')).to.eql([]);
  });

  it('add nothing to the finding about an invalid value', () => {
    expect(check(constraint('key', 'k', '@n'), '<k n="x"/>')).to.have.length(1);
  });

  it('agree with node tables that are built as the specification has them', () => {
    const leaf = fc.record({
      name: fc.constantFrom('k', 'k', 'f'),
      a: fc.constantFrom(...'xyz'),
      children: fc.constant([]),
    });
    const branch = (depth) =>
      fc.record({
        name: fc.constantFrom(...'rssg'),
        children: fc.array(depth === 0 ? leaf : fc.oneof(leaf, branch(depth - 1)), { maxLength: 4 }),
      });
    const write = ({ name, a, children }) =>
      `<${name}${a ? ` a="${a}"` : ''}>${children.map(write).join('')}</${name}>`;
    const below = ({ children }) => children.flatMap((child) => [child, ...below(child)]);

    for (const [axis, keyed] of [
      ['', 's'],
      ['.//', 's'],
      ['', 'r'],
      ['.//', 'r'],
    ]) {
      const [key, keyref] = [constraint('key', `${axis}k`, '@a'), constraint('keyref', `${axis}f`, '@a')];
      const schema = compile(keyed === 'r' ? declarations(key + keyref) : declarations(keyref, key));
      const select = (node, name) => (axis ? below(node) : node.children).filter((each) => each.name === name);
      const tableOf = (node, expected) => {
        const risen = node.children.flatMap((child) => tableOf(child, expected));
        const own = node.name === keyed ? select(node, 'k') : [];
        own.forEach((k, i) => own.slice(0, i).some(({ a }) => a === k.a) && expected.duplicates.add(k));
        const table = new Set([
          ...own.map(({ a }) => a),
          ...risen.filter((a) => risen.indexOf(a) === risen.lastIndexOf(a)),
        ]);
        if (node.name === 'r') for (const f of select(node, 'f')) if (!table.has(f.a)) expected.dangling.add(f);
        return [...table];
      };
      const property = fc.property(fc.constantFrom('r', 's'), branch(3), (name, { children }) => {
        const expected = { duplicates: new Set(), dangling: new Set() };
        tableOf({ name, children }, expected);
        expect(clauses(findingsOf(schema, write({ name, children }))).sort()).to.eql([
          ...Array(expected.duplicates.size).fill('4.2.2'),
          ...Array(expected.dangling.size).fill('4.3'),
        ]);
      });
      fc.assert(property, { seed: 1, numRuns: 150 });
    }
  });
});

describe('a log of texts', () => {
  it('gives back what it was given', () => {
    const text = fc.string({
      unit: fc.constantFrom('a', 'b', '\0', 'é', '\uffff', '😀', 'long'.repeat(40)),
      maxLength: 5,
    });
    const texts = fc.sample(text, { seed: 1, numRuns: 1000 });
    const log = new TextLog();
    for (const each of texts) log.add(each);
    expect(texts.map((_, i) => log.get(i))).to.eql(texts);
  });
});

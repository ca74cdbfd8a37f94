import { expect } from 'chai';
import { substitutesOf } from '../../../src/schema/components/substitution.js';
import { codes, compile, faultsOf } from './support.js';

const type = (name, body, attributes = '') => `<xs:complexType name="${name}" ${attributes}>${body}</xs:complexType>`;
const derived = (name, method, base, body = '', attributes = '') =>
  type(name, `<xs:complexContent><xs:${method} base="${base}">${body}</xs:${method}></xs:complexContent>`, attributes);
const restricts = (base, body) => type('B', base) + derived('T', 'restriction', 'B', body);
const attribute = (attributes) => `<xs:attribute name="a" ${attributes}/>`;
const child = (attributes = '') => `<xs:sequence><xs:element name="c" ${attributes}/></xs:sequence>`;
const open = (mode) => `<xs:openContent mode="${mode}"><xs:any namespace="urn:x"/></xs:openContent><xs:sequence/>`;
const reference = (attributes) =>
  attribute('type="xs:int" fixed="1"') + type('T', `<xs:attribute ref="a" ${attributes}/>`);
const union = (facets) =>
  `<xs:simpleType name="U"><xs:union memberTypes="xs:int xs:date"/></xs:simpleType>
   <xs:simpleType name="V"><xs:restriction base="U">${facets}</xs:restriction></xs:simpleType>
   <xs:element name="h" type="V"/><xs:element name="m" type="xs:short" substitutionGroup="h"/>`;
const takenAway = (base, body) =>
  restricts(base, base.includes('attribute') ? attribute('use="prohibited"') : '') +
  derived('X', 'extension', 'T', body);

/** By the constraint that is broken: a faulty schema, and a sound one that is like it. */
const CASES = [
  [
    'cos-ct-extends.1.5',
    ...['2', '1'].map((value) => takenAway(attribute('fixed="1"'), attribute(`fixed="${value}"`))),
  ],
  ['a-props-correct.2', ...['x', ' 1 '].map((value) => attribute(`type="xs:int" default="${value}"`))],
  ['au-props-correct.3', reference('fixed="2"'), reference('fixed="01"')],
  ['au-props-correct.3', reference('default="1"'), reference('')],

  [
    'e-props-correct.2',
    ...['', 'minOccurs="0"'].map(
      (occurs) => `${type('T', child(occurs), 'mixed="true"')}<xs:element name="e" type="T" default="x"/>`,
    ),
  ],
  [
    'e-props-correct.4',
    ...['restriction', 'extension'].map(
      (final) =>
        `<xs:element name="h" type="xs:int" final="${final}"/><xs:element name="m" type="xs:short" substitutionGroup="h"/>`,
    ),
  ],
  ['e-props-correct.4', union('<xs:pattern value="1.*"/>'), union('')],
  [
    'e-props-correct.7',
    ...['xs:date', 'xs:error'].map(
      (name) => `<xs:element name="e" type="xs:int"><xs:alternative test="@a" type="${name}"/></xs:element>`,
    ),
  ],
  [
    'cos-ct-extends.1.1',
    ...['extension', 'restriction'].map((final) => type('B', '', `final="${final}"`) + derived('T', 'extension', 'B')),
  ],
  [
    'cos-ct-extends.1.4.3.2.2.1',
    ...[true, false].map((mixed) => type('B', child()) + derived('T', 'extension', 'B', child(), `mixed="${mixed}"`)),
  ],
  [
    'cos-ct-extends.1.4.3.2.2.3',
    ...['suffix', 'interleave'].map(
      (mode) => type('B', open('interleave')) + derived('T', 'extension', 'B', open(mode)),
    ),
  ],
  [
    'cos-ct-extends.1.6',
    ...['date', 'short'].map((name) => takenAway(attribute('type="xs:int"'), attribute(`type="xs:${name}"`))),
  ],
  [
    'cos-ct-extends.1.6',
    ...['date', 'short'].map((name) => takenAway(child('type="xs:int" minOccurs="0"'), child(`type="xs:${name}"`))),
  ],
  [
    'derivation-ok-restriction.1',
    ...['restriction', 'extension'].map(
      (final) => type('B', '', `final="${final}"`) + derived('T', 'restriction', 'B'),
    ),
  ],
  ['derivation-ok-restriction.2', restricts(child(), ''), restricts(child('minOccurs="0"'), '')],
  ...[
    ['', attribute(''), attribute(''), attribute('')],
    [attribute('use="required"'), attribute(''), attribute(''), attribute('use="required"')],
    [attribute('use="required"'), attribute('use="prohibited"'), attribute(''), attribute('use="prohibited"')],
    [
      attribute('type="xs:short"'),
      attribute('type="xs:int"'),
      attribute('type="xs:int"'),
      attribute('type="xs:short"'),
    ],
    [
      attribute('fixed="1"'),
      attribute('fixed="01"'),
      attribute('type="xs:int" fixed="1"'),
      attribute('type="xs:int" fixed="01"'),
    ],
    [attribute('inheritable="true"'), attribute(''), attribute('inheritable="true"'), ''],
    ['<xs:anyAttribute notQName="a"/>', attribute(''), '<xs:anyAttribute notQName="b"/>', attribute('')],
    [
      '<xs:anyAttribute namespace="u"/>',
      '<xs:anyAttribute/>',
      '<xs:anyAttribute/>',
      '<xs:anyAttribute namespace="u"/>',
    ],
    [
      '<xs:anyAttribute/>',
      '<xs:anyAttribute processContents="lax"/>',
      '<xs:anyAttribute processContents="lax"/>',
      '<xs:anyAttribute/>',
    ],
  ].map(([a, b, c, d]) => ['derivation-ok-restriction.3', restricts(a, b), restricts(c, d)]),
];

describe('the constraints on schema components', () => {
  CASES.forEach(([constraint, faulty, sound], i) => {
    it(`include ${constraint} (${i + 1})`, () => {
      const faults = faultsOf(faulty);
      expect(codes(faults)).to.eql([constraint]);
      expect(faults[0].location.uri).to.equal('file:///s.xsd');
      expect(faultsOf(sound)).to.eql([]);
    });
  });

  it('suggest the attribute that a restriction meant', () => {
    const [fault] = faultsOf(restricts('<xs:attribute name="colour"/>', '<xs:attribute name="color"/>'));
    expect(fault.message).to.contain(
      'type T is not a valid restriction of type B: the base does not allow attribute color',
    );
    expect(fault.hint).to.equal('did you mean colour?');
  });
});

describe('a substitution group', () => {
  const groupOf = (headBlock, middleBlock) => {
    const schema = compile(
      `${type('A', '')}${derived('B', 'restriction', 'A', '', `block="${middleBlock}"`)}${derived('C', 'extension', 'B')}
       <xs:element name="a" type="A" block="${headBlock}"/>
       <xs:element name="b" type="B" substitutionGroup="a" block="substitution"/>
       <xs:element name="c" type="C" substitutionGroup="b"/>`,
    );
    return substitutesOf(schema.elements.get('a'), schema)
      .map(({ name }) => name.key)
      .sort()
      .join('');
  };

  it('is transitive, whatever a member blocks', () => expect(groupOf('', '')).to.equal('abc'));

  it('leaves out what its head blocks', () => {
    expect(['substitution', 'restriction', 'extension'].map((block) => groupOf(block, ''))).to.eql(['a', 'a', 'ab']);
  });

  it('leaves out what a type on the way blocks', () => expect(groupOf('', 'extension')).to.equal('ab'));
});

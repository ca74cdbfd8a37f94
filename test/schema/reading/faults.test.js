import { expect } from 'chai';
import fc from 'fast-check';
import {
  attributeGroup,
  codesOf,
  complex,
  derived,
  element,
  group,
  marked,
  read,
  sequence,
  simple,
  xsd,
} from './support.js';

const local = (body) => complex('T', `<xs:sequence>${body}</xs:sequence>`);
const all = (body) => `<xs:all>${body}</xs:all>`;

// Each has one fault: its constraint, the text that is marked, and the hint.
const FAULTY = [
  ['<xs:element nmae="a"/>', 'cvc-complex-type.3.2.2', 'a', 'did you mean name?'],
  [
    '<xs:element name="a" minOccurs="0"/>',
    'cvc-complex-type.3.2.2',
    '0',
    'only an xs:element within a definition can have it',
  ],
  ['<xs:element/>', 'cvc-complex-type.4', '<xs:element'],
  ['<xs:element name="1a"/>', 'cvc-attribute.3', '1a'],
  [
    local('<xs:element name="a" minOccurs="2" maxOccurs="unbouned"/>'),
    'cvc-attribute.3',
    'unbouned',
    'did you mean unbounded?',
  ],
  [
    `<xs:elment name="a"/>${local('<xs:element ref="a"/>')}`,
    'cvc-complex-type.2.4',
    '<xs:elment',
    'did you mean xs:element?',
  ],
  [complex('T', `<xs:attribute name="a"/>${sequence('b')}`), 'cvc-complex-type.2.4', '<xs:sequence'],
  ['<xs:simpleType name="S"/>', 'cvc-complex-type.2.4', '<xs:simpleType'],
  ['<xs:element name="a">text</xs:element>', 'cvc-complex-type.2.3', '<xs:element'],
  ['<xs:element name="a" id="x"/><xs:element name="b" id="x"/>', 'cvc-id.2', 'x'],
  ['<xs:element name="a" type="xsd:int"/>', 'src-qname', 'xsd:int', 'XML Schema has the prefix xs here'],
  ['<xs:element name="a" type="xs:intger"/>', 'src-resolve', 'xs:intger', 'did you mean xs:integer?'],
  ['<xs:element name="a" type="string"/>', 'src-resolve', 'string', 'did you mean xs:string?'],
  ['<xs:element name="a" type="a"/>', 'src-resolve', 'a', 'a is an element'],
  ['<xs:element name="a" type="t:T"/>', 'src-resolve.4.2', 't:T', 'add <xs:import namespace="urn:t"/>'],
  ['<xs:attribute name="a" type="xs:anyType"/>', 'src-resolve', 'xs:anyType'],
  ['<xs:element name="a" default="1" fixed="2"/>', 'src-element.1', '2'],
  [local('<xs:element/>'), 'src-element.2.1', '<xs:element'],
  [element('a') + local('<xs:element ref="a" type="xs:int"/>'), 'src-element.2.2', 'xs:int'],
  [local('<xs:element name="a" targetNamespace="urn:t"/>'), 'src-element.4.3', 'urn:t'],
  [complex('T', '<xs:attribute name="a" default="1" use="required"/>'), 'src-attribute.2', 'required'],
  ['<xs:attribute name="xmlns"/>', 'no-xmlns', 'xmlns'],
  [complex('T', '<xs:openContent/>'), 'src-ct.3', '<xs:openContent'],
  [
    complex(
      'T',
      '<xs:complexContent><xs:restriction base="xs:anyType"><xs:openContent><xs:any/></xs:openContent></xs:restriction></xs:complexContent>',
    ),
    'cvc-complex-type.2.4',
    '<xs:restriction',
  ],
  [simple('S', 'xs:string', '<xs:length value="1"/><xs:length value="1"/>'), 'src-simple-type.1', '<xs:length'],
  [simple('S', 'xs:NOTATION', '<xs:enumeration value="png"/>'), 'enumeration-valid-restriction', 'png'],
  [local('<xs:any namespace="##local" notQName="t:a"/>'), 'w-props-correct.4', 't:a'],
  [local('<xs:element name="a" minOccurs="2"/>'), 'p-props-correct.2.1', '2', 'maxOccurs is 1 by default'],
  [element('a') + element('a'), 'sch-props-correct.2', 'a'],
  [simple('A', 'B') + simple('B', 'A') + simple('C', 'B', '<xs:totalDigits value="1"/>'), 'st-props-correct.2', 'A'],
  [derived('T', 'extension', 'T', sequence('a')), 'ct-props-correct.3', 'T'],
  [group('G', '<xs:choice><xs:sequence><xs:group ref="G"/></xs:sequence></xs:choice>'), 'mg-props-correct.2', 'G'],
  [
    '<xs:element name="a" substitutionGroup="b"/><xs:element name="b" substitutionGroup="a"/>',
    'e-props-correct.5',
    'a',
  ],
  [group('G', all(element('a'))) + local('<xs:group ref="G"/>'), 'cos-all-limited.1', 'G'],
  [group('G', all(element('a'))) + complex('T', '<xs:group ref="G" maxOccurs="2"/>'), 'cos-all-limited.1.2', '2'],
  [group('G', sequence('a')) + complex('T', all('<xs:group ref="G"/>')), 'cos-all-limited.2', 'G'],
  [complex('B', all(element('a'))) + derived('T', 'extension', 'B', sequence('b')), 'cos-all-limited.1', 'B'],
  [
    attributeGroup('G', '<xs:attribute name="a"/><xs:attribute name="a"/>') +
      complex('T', '<xs:attributeGroup ref="G"/>'),
    'ag-props-correct.2',
    '<xs:attribute',
  ],
  [
    complex('B', '<xs:attribute name="a"/>') + derived('T', 'extension', 'B', '<xs:attribute name="a"/>'),
    'ct-props-correct.4',
    '<xs:attribute',
  ],
  [
    attributeGroup('G', '<xs:attribute name="a" type="xs:int"/>') + '<xs:notation name="n"/>',
    'n-props-correct',
    '<xs:notation',
  ],
];

describe('the faults of a schema document', () => {
  for (const [body, code, text, hint] of FAULTY) {
    it(`${code}: ${body}`, () => {
      const { faults } = read(body);
      expect(faults.map((fault) => [fault.code, marked(fault)])).to.eql([[code, text]]);
      if (hint !== undefined) expect(faults[0].hint).to.equal(hint);
    });
  }

  it('are all reported, in the order of the file', () => {
    expect(
      codesOf(
        '<xs:element name="a" type="X"/>\n<xs:element name="b" nillable="no"/>\n<xs:attribute name="c" type="xs:int" default="x"/>',
      ),
    ).to.eql(['src-resolve', 'cvc-attribute.3', 'a-props-correct.2']);
  });

  it('have no consequences in what is built on them', () => {
    const base = complex('B', '<xs:attribute name="a" type="xs:int"/>');
    expect(codesOf(base + derived('T', 'restriction', 'B', '<xs:attribute name="a" type="xs:imt"/>'))).to.eql([
      'src-resolve',
    ]);
    const broken = complex('B', '<xs:attributeGroup ref="G"/>');
    expect(codesOf(broken + derived('T', 'restriction', 'B', '<xs:attribute name="a"/>'))).to.eql(['src-resolve']);
  });

  it('never crash the reader', () => {
    const name = fc.constantFrom('a', 'b', 'xs:int', 'xs:anyType', '1', '');
    const attributes = fc.dictionary(
      fc.constantFrom(
        ...'name name name ref base type itemType memberTypes refer value test xpath maxOccurs substitutionGroup schemaLocation'.split(
          ' ',
        ),
      ),
      name,
      { maxKeys: 2 },
    );
    const kinds =
      'element attribute complexType simpleType group attributeGroup sequence all choice any restriction extension list union ' +
      'simpleContent complexContent key keyref selector field alternative assert length openContent redefine override';
    const { node } = fc.letrec((tie) => ({
      node: fc
        .tuple(
          fc.constantFrom(...kinds.split(' ')),
          attributes,
          fc.oneof({ maxDepth: 4 }, fc.constant([]), fc.array(tie('node'), { maxLength: 4 })),
        )
        .map(([kind, values, children]) => {
          const written = Object.entries(values).map(([key, value]) => ` ${key}="${value}"`);
          return `<xs:${kind}${written.join('')}>${children.join('')}</xs:${kind}>`;
        }),
    }));
    const isPlaced = (nodes) => read({ a: xsd(nodes.join('')) }).faults.every(({ location }) => location.line === 1);
    fc.assert(fc.property(fc.array(node), isPlaced), { seed: 16, numRuns: 200 });
  });
});

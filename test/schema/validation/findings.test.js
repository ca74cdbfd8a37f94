import { expect } from 'chai';
import fc from 'fast-check';
import { Deadline } from '../../../src/base/deadline.js';
import { DEFAULT_LIMITS } from '../../../src/base/limits.js';
import { validateStretches, validateTree } from '../../../src/schema/validation/validate.js';
import { faults, findings, marked, outline, parse, rootWith, stretches } from './support.js';

const ORDER = `<xs:sequence><xs:element name="customer" type="xs:string"/>
  <xs:element name="item" maxOccurs="unbounded"><xs:complexType>
    <xs:sequence><xs:element name="quantity" type="xs:int"/></xs:sequence>
    <xs:attribute name="number" type="xs:int" use="required"/>
  </xs:complexType></xs:element></xs:sequence>`;
const item = (quantity) => `<item number="1"><quantity>${quantity}</quantity></item>`;

describe('the findings of validation', () => {
  it('marks what is at fault, once for each fault, in document order', () => {
    const errors = findings(
      rootWith(ORDER),
      `<r>
        <custmer>Ann</custmer>
        <item number="one"><quantity> two </quantity></item>
        <item numbr="1">stray<quantity>1</quantity></item>
        <item number="3"/>
      </r>`,
    );
    expect(errors.map((error) => [error.location.line, marked(error), error.path, error.hint])).to.deep.equal([
      [2, '<custmer', '/r/custmer[1]', 'did you mean <customer>?'],
      [3, 'one', '/r/item[1]/@number', undefined],
      [3, 'two', '/r/item[1]/quantity', undefined],
      [4, 'numbr', '/r/item[2]/@numbr', 'did you mean number?'],
      [4, 'stray', '/r/item[2]', undefined],
      [5, '<item', '/r/item[3]', undefined],
    ]);
    expect(errors[0].message).to.equal('<custmer> is not allowed in <r>; expected <customer>');
    expect(errors[5].message).to.equal('<item> is incomplete; expected <quantity>');
  });

  it('tells of a missing or a needless namespace, once', () => {
    const schema = rootWith(ORDER, '', 'targetNamespace="urn:o"');
    const content = `<customer/>${item(1)}${item(2)}`;
    expect(findings(schema, `<r>${content}</r>`).map(({ hint }) => hint)).to.deep.equal([
      'r is in no namespace, but the schema has it in the namespace "urn:o": write <r xmlns="urn:o">',
    ]);
    expect(findings(schema, `<r xmlns="urn:o">${content}</r>`).map(({ hint }) => hint)).to.deep.equal([
      'customer is in the namespace "urn:o", but the schema has it in no namespace: write <customer xmlns="">',
    ]);
  });

  it('counts the siblings in a path, however many', () => {
    const xml = `<r><customer/>${item(1).repeat(300)}${item('x')}</r>`;
    expect(findings(rootWith(ORDER), xml).map(({ path }) => path)).to.deep.equal(['/r/item[301]/quantity']);
  });

  it('stops reading at maxErrors, and closes the source', () => {
    const source = stretches(`<r><customer/>${item('x').repeat(50)}</not-well-formed>`, 50);
    let isClosed = false;
    source.close = () => (isClosed = true);
    expect(validateStretches(rootWith(ORDER), source, { maxErrors: 2 })).to.have.length(2);
    expect(isClosed).to.equal(true);
  });

  it('goes to any depth, and shortens the path', () => {
    const schema = rootWith('<xs:sequence><xs:element ref="r" minOccurs="0"/></xs:sequence>');
    const errors = validateTree(schema, parse(`${'<r>'.repeat(50_000)}<x/>${'</r>'.repeat(50_000)}`));
    expect(errors.map(({ path }) => path)).to.deep.equal([`${'/r'.repeat(15)}/…${'/r'.repeat(15)}/x[1]`]);
  });

  it('heeds the time limit', () => {
    const host = { deadline: new Deadline({ ...DEFAULT_LIMITS, time: -1 }) };
    expect(() => faults(rootWith(''), '<r/>', { host })).to.throw('running time');
  });

  it('finds the same in a stream, wherever that is cut', () => {
    const schema = rootWith(ORDER);
    const parts = [
      '<customer/>',
      item(1),
      item('x'),
      item('&#49;<![CDATA[x]]>'),
      item('<!-- -->\nx'),
      '<item\n a=""/>',
      'text',
      '\n',
      '<x><y/></x>',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...parts)), fc.integer({ min: 1, max: 80 }), (children, size) => {
        const xml = `<r>${children.join('')}</r>`;
        const streamed = validateStretches(schema, stretches(xml, size));
        expect(outline(streamed)).to.deep.equal(outline(validateTree(schema, parse(xml))));
      }),
      { seed: 16, numRuns: 200 },
    );
  });
});

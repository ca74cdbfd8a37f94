import { expect } from 'chai';
import { compileSchema } from '../../src/node/index.js';

const xsd = (body) => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">${body}</xs:schema>`;
const codes = (schema, source) => schema.validate(source).errors.map(({ code }) => code);

describe('the XPath of a schema', () => {
  const ranges = (test) =>
    compileSchema(
      xsd(`<xs:element name="r"><xs:complexType>
        <xs:sequence><xs:element ref="r" minOccurs="0" maxOccurs="9"/></xs:sequence>
        <xs:attribute name="min" type="xs:int"/><xs:attribute name="max" type="xs:int" default="10"/>
        <xs:assert test="${test}"/>
      </xs:complexType></xs:element>`),
    );

  it('compares typed values, defaults among them', () => {
    const schema = ranges('@min lt @max');
    expect(codes(schema, '<r min="9"/>')).to.deep.equal([]);
    expect(codes(schema, '<r min="10"/>')).to.deep.equal(['cvc-assertion']);
  });

  it('sees each element as a root, and its descendants as joined to it', () => {
    const schema = ranges('empty(..) and count(.//r/..) = @min and empty(following::*)');
    expect(codes(schema, '<r min="2"><r min="1"><r min="0"/></r><r min="0"/></r>')).to.deep.equal([]);
    expect(codes(schema, '<r min="1"><r min="1"><r min="0"/></r></r>')).to.deep.equal(['cvc-assertion']);
  });

  it('does not repeat a finding about what it reads', () => {
    expect(codes(ranges('@min lt @max'), '<r min="x"/>')).to.have.lengthOf(1);
  });

  it('can read no document, and says why it failed', () => {
    const [error] = ranges("doc('urn:other')").validate('<r/>').errors;
    expect(error.message).to.contain('cannot read anything');
  });

  it('refuses a faulty expression with the schema', () => {
    expect(() => ranges('@min lt'))
      .to.throw()
      .with.property('code', 'as-props-correct');
  });

  it('takes the first alternative that holds, and an error as false', () => {
    const schema = compileSchema(
      xsd(`<xs:complexType name="n"><xs:simpleContent><xs:extension base="xs:int">
          <xs:attribute name="k"/></xs:extension></xs:simpleContent></xs:complexType>
        <xs:element name="e"><xs:alternative test="@k = 1" type="n"/></xs:element>`),
    );
    expect(schema.validate('<e k="1">x</e>').valid).to.equal(false);
    expect(schema.validate('<e k="1">2</e>').valid).to.equal(true);
    expect(schema.validate('<e k="one">x</e>').valid).to.equal(true);
  });
});

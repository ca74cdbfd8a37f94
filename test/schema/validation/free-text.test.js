import { expect } from 'chai';
import { findings, schemaOf, XSI } from './support.js';

const codes = (components, xml) => findings(schemaOf(components), xml).map(({ code }) => code);

describe('text that its type does not constrain', () => {
  it('must still match a fixed value', () => {
    const element = '<xs:element name="r" type="xs:string" fixed="a"/>';
    expect([codes(element, '<r>a</r>'), codes(element, '<r>b</r>')]).to.eql([[], ['cvc-elt.5.2.2.2.2']]);
  });

  it('is still refused in a nilled element', () => {
    const element = '<xs:element name="r" type="xs:string" nillable="true"/>';
    expect(codes(element, `<r ${XSI} xsi:nil="true">a</r>`)).to.eql(['cvc-elt.3.2.1']);
  });

  it('is still seen by an identity constraint', () => {
    const element = `<xs:element name="r">
      <xs:complexType><xs:sequence><xs:element name="a" type="xs:string" maxOccurs="2"/></xs:sequence></xs:complexType>
      <xs:unique name="u"><xs:selector xpath="a"/><xs:field xpath="."/></xs:unique>
    </xs:element>`;
    expect(codes(element, '<r><a>x</a><a>y</a></r>')).to.eql([]);
    expect(codes(element, '<r><a>x</a><a>x</a></r>')).to.have.length(1);
  });
});

import { expect } from 'chai';
import { compile } from '../../../src/node/index.js';
import { failure, stylesheet } from '../../api/support.js';

const SCHEMA = `<xsl:import-schema><xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:element name="order" type="Order"/>
  <xs:complexType name="Order">
    <xs:sequence><xs:element name="price" type="xs:decimal" minOccurs="0" default="0"/></xs:sequence>
    <xs:attribute name="number" type="xs:integer"/>
  </xs:complexType>
  <xs:complexType name="Rush"><xs:complexContent><xs:extension base="Order">
    <xs:sequence><xs:any namespace="##local" notQName="price" processContents="skip"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
</xs:schema></xsl:import-schema>`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';
const sheet = (content) => stylesheet(`${SCHEMA}<xsl:template match="/" ${XSI}>${content}</xsl:template>`);
const order = (content, attributes = '') => `<order xsl:validation="strict" ${attributes}>${content}</order>`;

describe('content that can never be valid', () => {
  const wrong = [
    ['an element', order('<prise/>'), 'XTTE1510', 'no element <prise> in <order>', 'did you mean <price>?'],
    ['an element in a branch', order('<xsl:if test="a"><x/></xsl:if>'), 'XTTE1510', '<x>', 'it allows price'],
    ['an attribute', order('', 'numbr="{a}"'), 'XTTE1510', 'no attribute numbr on <order>', 'did you mean number?'],
    ["an attribute's value", order('', 'number="one"'), 'XTTE1510', '"one"'],
    ['text', order('total'), 'XTTE1510', 'no text in <order>'],
    ['a value', order('<price>free</price>'), 'XTTE1510', '"free"'],
    ['the value of xsl:value-of', order(`<price><xsl:value-of select="'free'"/></price>`), 'XTTE1510', '"free"'],
    ['a child of a simple element', order('<price><b/></price>'), 'XTTE1510', '<b> in <price>'],
    ['an undeclared element', '<ordr xsl:validation="strict"/>', 'XTTE1512', 'ordr', 'did you mean <order>?'],
    ['lax content', '<order xsl:validation="lax"><x/></order>', 'XTTE1515', '<x>'],
    ['the content of a type', '<a xsl:type="Order"><x/></a>', 'XTTE1540', '<x> in <a>'],
    ['a typed attribute', '<a><xsl:attribute name="n" type="xs:date">soon</xsl:attribute></a>', 'XTTE1540', '"soon"'],
    ['a document', '<xsl:document validation="strict"><order><x/></order></xsl:document>', 'XTTE1510', '<x>'],
    [
      'a result document',
      '<xsl:result-document validation="strict"><order><x/></order></xsl:result-document>',
      'XTTE1510',
      '<x>',
    ],
  ];
  for (const [what, content, code, words, hint] of wrong) {
    it(`is a static error for ${what}`, () => {
      const error = failure(() => compile(sheet(content)));
      expect(error.code).to.equal(code);
      expect(error.message).to.include(words);
      if (hint !== undefined) expect(error.hint).to.equal(hint);
    });
  }

  const right = {
    'a value in pieces': order('<price>-<xsl:value-of select="count(*)"/></price>'),
    'a default': order('<price/>'),
    'an attribute that a later one replaces': order('<xsl:attribute name="number" select="1"/>', 'number="one"'),
    'xsi:type': order('<x/>', 'xsi:type="Rush"'),
    'a computed xsi:type': order(`<xsl:attribute name="xsi:{'type'}">Rush</xsl:attribute><x/>`),
    'a variable': order('<xsl:variable name="v"><x/></xsl:variable><price><xsl:value-of select="count($v)"/></price>'),
    'an undeclared element under lax validation': '<x xsl:validation="lax"><y/></x>',
  };
  for (const [what, content] of Object.entries(right)) {
    it(`does not include ${what}`, () => {
      expect(compile(sheet(content)).transform({ source: '<a/>' }).text).to.match(/<(order|x)\b/);
    });
  }

  it('is reported at each instruction', () => {
    const { errors } = failure(() => compile(sheet(order('\n<x/>\n\n<y/>'))));
    expect(errors[1].location.line - errors[0].location.line).to.equal(2);
  });

  it('is only a warning where the stylesheet may catch it', () => {
    const warnings = [];
    const text = sheet(`<xsl:try>${order('<x/>')}<xsl:catch>caught</xsl:catch></xsl:try>`);
    const compiled = compile(text, { onWarning: ({ code }) => warnings.push(code) });
    expect(warnings).to.eql(['XTTE1510']);
    expect(compiled.transform({ source: '<a/>' }).text).to.include('caught');
  });
});

import { expect } from 'chai';
import { compile } from '../../../src/node/index.js';
import { stylesheet } from '../../api/support.js';

const schema = (more = '', attributes = '') => `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>
  <xs:element name="orders"><xs:complexType><xs:sequence>
    <xs:element ref="order" maxOccurs="unbounded"/>${more}
  </xs:sequence></xs:complexType></xs:element>
  <xs:element name="order" type="Order"/>
  <xs:complexType name="Order">
    <xs:sequence>
      <xs:element name="price" type="xs:decimal"/>
      <xs:element name="customer"><xs:complexType><xs:sequence>
        <xs:element name="name" type="xs:string"/>
      </xs:sequence></xs:complexType></xs:element>
      <xs:element ref="payment"/>
    </xs:sequence>
    <xs:attribute name="number" type="xs:integer"/>
  </xs:complexType>
  <xs:complexType name="Rush"><xs:complexContent><xs:extension base="Order">
    <xs:sequence><xs:element name="deadline" type="xs:date"/></xs:sequence>
  </xs:extension></xs:complexContent></xs:complexType>
  <xs:element name="payment" type="xs:string" abstract="true"/>
  <xs:element name="card" type="xs:string" substitutionGroup="payment"/>
</xs:schema>`;
const any = (attributes) => schema(`<xs:any minOccurs="0" ${attributes}/>`);
const rule = (match, content = '', more = '') => `<xsl:template match="${match}" ${more}>${content}</xsl:template>`;
const select = (xpath) => `<xsl:value-of select="${xpath}"/>`;
const inOrder = (xpath) => rule('order', select(xpath));
const said = (warnings) =>
  warnings.filter(({ code }) => code === 'JUTE0108').map(({ message, hint }) => `${message}; ${hint}`);
const TREE = '<xsl:variable name="tree"><row><cell/></row></xsl:variable>';

describe('steps that a schema rules out', () => {
  const wrong = [
    [
      'a misspelt child',
      inOrder('prise'),
      'prise selects nothing: the schema allows no such element in <order>; did you mean price?',
    ],
    ['a misspelt attribute', inOrder('@numbr'), 'no such attribute on <order>; did you mean @number?'],
    ['an attribute taken for a child', inOrder('number'), 'did you mean @number?'],
    ['a level that is left out', inOrder('name'), 'did you mean customer/name?'],
    ['only the first wrong step', inOrder('custmer/nam'), 'did you mean customer?'],
    [
      'a pattern',
      rule('ordr', select('x')),
      'ordr matches nothing: the schema allows no such element; did you mean order?',
    ],
    ['a wrong parent in a pattern', rule('customer/price'), 'in <customer>; it allows name'],
    ['a predicate of a pattern', rule('order[prise]'), 'did you mean price?'],
    ['the root', rule('/', select('ordres')), 'did you mean orders?'],
    ['a descendant', inOrder('descendant::orders'), 'within <order>'],
    ['an ancestor', inOrder('ancestor::customer'), 'around <order>'],
    ['a sibling', rule('price', select('following-sibling::name')), 'beside <price>'],
    ['an abstract element', inOrder('payment'), 'payment selects nothing'],
    ['a step from a variable', inOrder('for $c in customer return $c/nme'), 'did you mean name?'],
    ['a step from current()', inOrder('customer[current()/prise]'), 'did you mean price?'],
    ['a misspelling in a union', inOrder('customer | prise'), 'did you mean price?'],
    ['a step from a key', `<xsl:key name="k" match="order" use="price"/>${inOrder("key('k', 1)/prise")}`, 'price?'],
    ['a step in a key', `<xsl:key name="k" match="order" use="prise"/>${inOrder("key('k', 1)")}`, 'price?'],
    [
      'a step in a group',
      rule(
        'orders',
        `<xsl:for-each-group select="order" group-by="1">${select('current-group()/prise')}</xsl:for-each-group>`,
      ),
      'price?',
    ],
    [
      'a step in a named template',
      `${rule('order', '<xsl:call-template name="t"/>')}<xsl:template name="t">${select('prise')}</xsl:template>`,
      'price?',
    ],
    [
      'a step in a function',
      `${inOrder('f:f(.)')}<xsl:function name="f:f"><xsl:param name="o"/>${select('$o/prise')}</xsl:function>`,
      'price?',
    ],
    ['a misspelling beside a wildcard', inOrder('prise'), 'price?', any('namespace="##other" processContents="skip"')],
    [
      'a misspelling beside lax content',
      rule('customer', select('nme')),
      'name?',
      any('namespace="##local" processContents="lax" notQName="order"'),
    ],
    [
      'a missing namespace',
      rule('order'),
      'in the namespace urn:f: write f:order',
      schema('', 'targetNamespace="urn:f" xmlns="urn:f"'),
    ],
  ];
  for (const [what, body, words, xsd = schema()] of wrong) {
    it(`warns of ${what}`, () => {
      const warnings = said(compile(stylesheet(body)).check({ schemas: [xsd] }));
      expect(warnings).to.have.length(1);
      expect(warnings[0]).to.include(words);
    });
  }

  const right = [
    ['declared names', inOrder('price, customer/name, @number, ../order, //name/../../price, text(), @*')],
    ['a substitute', inOrder('card')],
    ['a child that xsi:type allows', inOrder('deadline, @*:type')],
    [
      'what a wildcard allows',
      rule('orders', select('f:a/b/@c')) + rule('f:z'),
      any('namespace="##other" processContents="lax"'),
    ],
    ['skipped content', rule('orders', select('x/order/y')), any('notQName="order" processContents="skip"')],
    ['a temporary tree', TREE + inOrder('$tree/row/cell')],
    ['another document', inOrder("doc('x.xml')/row, doc('x.xml')/*[/row]")],
    [
      'a mode that meets a temporary tree',
      TREE + rule('order', '<xsl:apply-templates select="$tree/*"/>') + rule('row', select('cell')),
    ],
    [
      'a tree that is passed as a parameter',
      `${TREE}${rule('order', '<xsl:apply-templates mode="m"><xsl:with-param name="p" select="$tree"/></xsl:apply-templates>')}
      ${rule('price', '<xsl:param name="p" select="."/><xsl:apply-templates select="$p/row" mode="#current"/>', 'mode="m"')}
      ${rule('row', '', 'mode="m"')}`,
    ],
    [
      'a function that is also an item',
      `${TREE}${inOrder('f:f(.), for-each($tree, f:f#1)')}<xsl:function name="f:f"><xsl:param name="o"/>${select('$o/row')}</xsl:function>`,
    ],
    ['a parameter of the stylesheet', `<xsl:param name="p" select="/"/>${inOrder('$p/row')}`],
    ['a mode that nothing applies', rule('row', select('cell'), 'mode="m"')],
    ['a union for two vocabularies', inOrder('price | amount')],
    [
      'a variable of xsl:iterate',
      TREE +
        rule(
          'order',
          `<xsl:iterate select="*"><xsl:param name="p" select="."/>${select('$p/row')}<xsl:next-iteration><xsl:with-param name="p" select="$tree"/></xsl:next-iteration></xsl:iterate>`,
        ),
    ],
  ];
  for (const [what, body, xsd = schema()] of right) {
    it(`passes ${what}`, () => expect(said(compile(stylesheet(body)).check({ schemas: [xsd] }))).to.eql([]));
  }

  it('follows the root of a typical source', () => {
    const sheet = compile(stylesheet(rule('/', select('order'))));
    expect(said(sheet.check({ schemas: [schema()] }))).to.eql([]);
    expect(said(sheet.check({ schemas: [schema()], source: '<orders/>' }))[0]).to.include('did you mean orders/order?');
  });

  describe('in a stylesheet that imports it', () => {
    const importing = (body) => stylesheet(`<xsl:import-schema>${schema()}</xsl:import-schema>${body}`);
    const compiling = (body) => {
      const warnings = [];
      compile(importing(body), { onWarning: (warning) => warnings.push(warning) });
      return said(warnings);
    };
    const typed = {
      'schema-element()': rule('schema-element(order)', select('prise')),
      'element(*, T)': rule('element(*, Order)', select('prise')),
      'a document test': rule('document-node(schema-element(orders))', select('orders/order/prise')),
      'a parameter': `<xsl:function name="f:f"><xsl:param name="o" as="schema-element(order)"/>${select('$o/prise')}</xsl:function>`,
      'treat as': rule('*', select('(. treat as schema-element(order))/prise')),
      'the global context item': `<xsl:global-context-item as="document-node(schema-element(orders))"/>${inOrder('prise')}`,
    };
    for (const [what, body] of Object.entries(typed)) {
      it(`follows ${what}`, () => expect(compiling(body).join()).to.match(/^prise [^,]*did you mean price\?$/));
    }

    it('knows nothing of an undeclared source, or of what is around a typed node', () => {
      expect(compiling(inOrder('prise') + rule('schema-element(card)', select('../x, /y')))).to.eql([]);
    });

    it('warns once in check', () => {
      expect(said(compile(importing(typed['schema-element()'])).check({ schemas: [schema()] }))).to.have.length(1);
    });

    it('warns in a run on a validated source', () => {
      const warnings = [];
      const source = '<order><price>1</price><customer><name/></customer><card/></order>';
      compile(importing(inOrder('prise'))).transform({
        source,
        validation: 'strict',
        onWarning: (w) => warnings.push(w),
      });
      expect(said(warnings)).to.have.length(1);
    });
  });
});

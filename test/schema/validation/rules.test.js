import { expect } from 'chai';
import { builtInType } from '../../../src/schema/datatypes/built-in.js';
import { validateAttribute } from '../../../src/schema/validation/lone-attribute.js';
import { validateTree } from '../../../src/schema/validation/validate.js';
import { QName } from '../../../src/tree/qname.js';
import { faults, parse, rootWith, schemaOf, XSI } from './support.js';

/** Each case is a document and its faults. */
function cases(title, makeSchema, table) {
  it(title, () => {
    const schema = makeSchema();
    for (const [xml, ...expected] of table) {
      expect(faults(schema, xml.replace(/<\w+/, `$& ${XSI}`)), xml).to.deep.equal(expected);
    }
  });
}

const INT = '<xs:element name="n" type="xs:int"/><xs:attribute name="n" type="xs:int"/>';
const wild = (mode) => () =>
  rootWith(
    `<xs:sequence><xs:any processContents="${mode}"/></xs:sequence><xs:anyAttribute processContents="${mode}"/>`,
    INT,
  );
const TYPES = `<xs:complexType name="A" abstract="true"/>
  <xs:complexType name="B"><xs:complexContent><xs:extension base="A">
    <xs:attribute name="b" use="required"/></xs:extension></xs:complexContent></xs:complexType>`;

describe('the validation rules', () => {
  cases('assesses what a strict wildcard allows', wild('strict'), [
    ['<r n="1"><n>1</n></r>'],
    ['<r><x xsi:type="xs:int">1</x></r>'],
    ['<r x="1"><x><y/></x></r>', 'cvc-assess-attr /r/@x', 'cvc-assess-elt /r/x[1]'],
  ]);
  cases('assesses what a lax wildcard allows, at any depth', wild('lax'), [
    ['<r x="1"><x y="2">text<y/></x></r>'],
    ['<r><x n="a"><n>b</n></x></r>', 'cvc-datatype-valid.1.2.1 /r/x[1]/@n', 'cvc-datatype-valid.1.2.1 /r/x[1]/n[1]'],
    ['<r><x xsi:type="none"/></r>', 'cvc-elt.4.2 /r/x[1]/@xsi:type'],
  ]);
  cases(
    'refuses what the schema defines, for ##defined',
    () => rootWith('<xs:anyAttribute notQName="##defined" processContents="skip"/>', INT),
    [['<r x="1" xml:lang="de"/>'], ['<r n="1"/>', 'cvc-complex-type.3.2.2 /r/@n']],
  );
  cases('skips what a skip wildcard allows', wild('skip'), [['<r n="a"><n xsi:type="none" xsi:nil="?">b<n/></n></r>']]);

  cases(
    'lets xsi:type override a type unless that is blocked',
    () => schemaOf(`${TYPES}<xs:element name="a" type="A"/><xs:element name="c" type="A" block="extension"/>`),
    [
      ['<a xsi:type=" B " b=""/>'],
      ['<a xsi:type="B"/>', 'cvc-complex-type.4 /a'],
      ['<a b=""/>', 'cvc-type.2 /a'],
      ['<a xsi:type="p:B" b=""/>', 'cvc-elt.4.1 /a/@xsi:type'],
      ['<a xsi:type="xs:int">1</a>', 'cvc-elt.4.3 /a/@xsi:type'],
      ['<c xsi:type="B" b=""/>', 'cvc-elt.4.3 /c/@xsi:type'],
    ],
  );

  cases(
    'follows xsi:nil',
    () =>
      schemaOf(
        `${INT}<xs:element name="a" type="xs:int" nillable="true"/><xs:element name="f" fixed="1" nillable="1"/>`,
      ),
    [
      ['<a xsi:nil="true"><!-- none --></a>'],
      ['<a xsi:nil="0">1</a>'],
      ['<a xsi:nil="1"> </a>', 'cvc-elt.3.2.1 /a'],
      ['<a xsi:nil="no">1</a>', 'cvc-datatype-valid.1.2.1 /a/@xsi:nil'],
      ['<n xsi:nil="false">1</n>', 'cvc-elt.3.1 /n/@xsi:nil'],
      ['<n xsi:nil="true"/>', 'cvc-elt.3.1 /n/@xsi:nil'],
      ['<f xsi:nil="true"/>', 'cvc-elt.3.2.2 /f/@xsi:nil'],
    ],
  );

  cases(
    'compares fixed values as values, but mixed content as text',
    () =>
      rootWith(
        '<xs:attribute name="a" type="xs:decimal" fixed="1.0"/>',
        `<xs:element name="d" type="xs:decimal" fixed="1.5"/><xs:element name="m" fixed="1"/>
         <xs:complexType name="E"/>`,
      ),
    [
      ['<r a="01"/>'],
      ['<r a="2"/>', 'cvc-au /r/@a'],
      ['<d/>'],
      ['<d> 1.<!-- -->50 </d>'],
      ['<d>2</d>', 'cvc-elt.5.2.2.2.2 /d'],
      ['<d xsi:type="xs:int"/>', 'cvc-datatype-valid.1.2.1 /d'],
      ['<m>1</m>'],
      ['<m>01</m>', 'cvc-elt.5.2.2.2.1 /m'],
      ['<m>1<x/></m>', 'cvc-elt.5.2.2.1 /m/x[1]'],
      ['<m xsi:type="E"/>', 'cvc-elt.5.1.1 /m'],
    ],
  );

  cases(
    'holds content to its variety',
    () =>
      rootWith(
        '<xs:sequence><xs:element ref="n"/></xs:sequence>',
        `${INT}<xs:element name="e"><xs:complexType/></xs:element>`,
      ),
    [
      ['<r> <n>1</n> </r>'],
      ['<r>a<n>1</n>b</r>', 'cvc-complex-type.2.3 /r'],
      ['<r/>', 'cvc-complex-type.2.4 /r'],
      ['<e> </e>', 'cvc-complex-type.2.1 /e'],
      ['<n><a/><b/></n>', 'cvc-type.3.1.2 /n/a[1]'],
      ['<n a="">1</n>', 'cvc-type.3.1.1 /n/@a'],
    ],
  );

  cases(
    'keeps a child of a wildcard consistent with the local declaration of its name',
    () =>
      rootWith(
        `<xs:sequence><xs:choice><xs:element name="n" type="xs:date"/><xs:element name="l" type="xs:date"/></xs:choice>
         <xs:any processContents="lax"/></xs:sequence>`,
        INT,
      ),
    [
      ['<r><n>2020-01-01</n><l>2020-01-01</l></r>'],
      ['<r><n>2020-01-01</n><l>1</l></r>', 'cvc-datatype-valid.1.2.1 /r/l'],
      ['<r><n>2020-01-01</n><n>1</n></r>', 'cvc-complex-type.5 /r/n[2]'],
    ],
  );

  cases(
    'selects a type by own, inherited and defaulted attributes',
    () =>
      rootWith(`<xs:sequence><xs:element name="v">
          <xs:alternative test="@k = 'int'" type="xs:int"/><xs:alternative test="@k = 'no'" type="xs:error"/>
        </xs:element></xs:sequence><xs:attribute name="k" default="int" inheritable="true"/>`),
    [
      ['<r><v>a</v></r>', 'cvc-datatype-valid.1.2.1 /r/v'],
      ['<r k="any"><v>a</v></r>'],
      ['<r><v k="any">a</v></r>'],
      ['<r k="no"><v/></r>', 'cvc-type.3.1.3 /r/v'],
    ],
  );

  const identifiers = () =>
    rootWith(
      `<xs:choice minOccurs="0" maxOccurs="unbounded"><xs:element ref="r"/><xs:element ref="id"/></xs:choice>
       <xs:attribute name="id" type="xs:ID"/><xs:attribute name="refs" type="xs:IDREFS"/>
       <xs:attribute name="picture" type="xs:ENTITY"/>
       <xs:attribute name="mixed"><xs:simpleType><xs:list><xs:simpleType>
         <xs:union memberTypes="xs:int xs:ID"/></xs:simpleType></xs:list></xs:simpleType></xs:attribute>`,
      '<xs:element name="id" type="xs:ID"/>',
    );
  cases('binds each ID to one element', identifiers, [
    ['<r refs="a b"><r id="a"/><r mixed="1 b 1"/></r>'],
    ['<r id="a" mixed="a a"><id>a</id></r>'],
    ['<r id="a"><r><id>a</id></r></r>', 'cvc-id.2 /r/r[1]/id[1]'],
    ['<r><r refs="a"/><r refs="a"/></r>', 'cvc-id.1 /r/r[1]/@refs'],
    ['<r refs="a"><wrong id="a"/></r>', 'cvc-complex-type.2.4 /r/wrong[1]'],
    ['<id>a</id>', 'cvc-id.1 /id'],
    ['<r picture="p"/>', 'cvc-simple-type.3 /r/@picture'],
  ]);

  it('finds a dangling reference among many that point forwards', () => {
    const each = (attribute) => Array.from({ length: 7000 }, (_, i) => `<r ${attribute}="a${i}"/>`).join('');
    const errors = validateTree(identifiers(), parse(`<r>${each('refs')}<r refs="a1x"/>${each('id')}</r>`));
    expect(errors.map(({ path, hint }) => [path, hint])).to.deep.equal([['/r/r[7001]/@refs', 'did you mean a1?']]);
  });

  it('checks the default of an ENTITY attribute against the document', () => {
    const schema = rootWith('<xs:attribute name="picture" type="xs:ENTITY" default="p"/>');
    expect(faults(schema, '<r/>')).to.deep.equal(['cvc-simple-type.3 /r/@picture']);
  });

  it('finds unparsed entities in the DTD', () => {
    const doctype = '<!DOCTYPE r [<!NOTATION gif SYSTEM "g"><!ENTITY p SYSTEM "p.gif" NDATA gif>]>';
    expect(faults(identifiers(), `${doctype}<r><r/><r picture="p"/></r>`)).to.deep.equal([]);
  });

  it('can leave out the rules of a whole document', () => {
    const xml = '<r id="a" refs="b" picture="p"><r id="a"/></r>';
    expect(faults(identifiers(), xml, { checksIds: false })).to.deep.equal([]);
  });

  it('assesses the root as it is told to', () => {
    const schema = schemaOf(INT);
    expect(faults(schema, '<x><n>a</n></x>')).to.deep.equal(['cvc-elt.1 /x']);
    expect(faults(schema, '<x><n>a</n></x>', { root: 'lax' })).to.deep.equal(['cvc-datatype-valid.1.2.1 /x/n[1]']);
    expect(faults(schema, '<n>a</n>', { root: builtInType('token') })).to.deep.equal([]);
    expect(faults(schema, '<x>1</x>', { root: schema.elements.get('n') })).to.deep.equal(['cvc-elt.1 /x']);
  });

  it('validates an attribute that has no element', () => {
    const schema = schemaOf(INT);
    const assess = (local, text, root) => validateAttribute(schema, new QName('', '', local), text, { root });
    expect(String(assess('n', ' 07 ').value)).to.equal('7');
    expect(assess('n', 'a').errors.map(({ path }) => path)).to.deep.equal(['@n']);
    expect(assess('x', 'a').errors.map(({ code }) => code)).to.deep.equal(['cvc-attribute.1']);
    expect(assess('x', 'a', 'lax')).to.deep.include({ type: undefined, errors: [] });
    expect(assess('x', '1', builtInType('boolean')).value).to.equal(true);
  });

  it('gives a listener the defaults and the values, and no whitespace between elements', () => {
    const schema = rootWith(`<xs:sequence><xs:element name="v" type="xs:boolean" default="1"/></xs:sequence>
      <xs:attribute name="a" type="xs:integer" default="07"/>`);
    const heard = [];
    const listener = {
      startElement: ({ name, attributes }) => heard.push(name.local, ...attributes.map(({ value }) => value)),
      text: (text) => heard.push(text),
      endElement: ({ value }) => heard.push(value),
    };
    expect(validateTree(schema, parse('<r> <v/> </r>'), { listeners: [listener] })).to.deep.equal([]);
    expect(heard).to.deep.equal(['r', 7, 'v', '1', true, undefined]);
  });
});

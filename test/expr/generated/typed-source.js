// A document in which no typed value is its node's text: each is spelt in several ways, or is not one value.

export const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema">
  <xs:simpleType name="size"><xs:restriction base="xs:integer"><xs:maxInclusive value="99"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="code"><xs:restriction base="xs:token"><xs:maxLength value="3"/></xs:restriction></xs:simpleType>
  <xs:simpleType name="flag"><xs:restriction base="xs:boolean"/></xs:simpleType>
  <xs:simpleType name="sizes"><xs:list itemType="size"/></xs:simpleType>
  <xs:simpleType name="number"><xs:union memberTypes="size xs:double"/></xs:simpleType>
  <xs:element name="r"><xs:complexType>
    <xs:sequence><xs:element ref="a" maxOccurs="unbounded"/></xs:sequence>
  </xs:complexType></xs:element>
  <xs:element name="a"><xs:complexType>
    <xs:sequence>
      <xs:element name="decimal" type="xs:decimal" maxOccurs="2"/>
      <xs:element name="date" type="xs:date"/>
      <xs:element name="list" type="sizes"/>
      <xs:element name="union" type="number"/>
      <xs:element name="nilled" type="xs:integer" nillable="true"/>
      <xs:element name="defaulted" type="xs:integer" default="02"/>
      <xs:element name="tokens" type="xs:NMTOKENS"/>
      <xs:element name="only"><xs:complexType><xs:sequence><xs:element name="b" type="size"/></xs:sequence></xs:complexType></xs:element>
      <xs:element name="mixed"><xs:complexType mixed="true"><xs:sequence><xs:element name="b" type="size"/></xs:sequence></xs:complexType></xs:element>
      <xs:element name="empty"><xs:complexType/></xs:element>
    </xs:sequence>
    <xs:attribute name="n" type="xs:integer" use="required"/>
    <xs:attribute name="size" type="size"/>
    <xs:attribute name="decimal" type="xs:decimal" default="1.0"/>
    <xs:attribute name="list" type="sizes"/>
    <xs:attribute name="code" type="code"/>
    <xs:attribute name="flag" type="flag"/>
    <xs:attribute name="name" type="xs:QName"/>
  </xs:complexType></xs:element>
</xs:schema>`;

function row(_, i) {
  const of = (...texts) => texts[i % texts.length];
  return `<a n="${i}" ${of('size="02"', 'size="+2"', 'size="10"', 'size=" 9 "', '')} ${of('', 'decimal="2.50"', 'decimal="02.0"')}
      list="${of('1 02', '', '+2', '10 9 2')}" code="${of(' x  y', 'x y', '2', ' 2 ', '')}"
      flag="${of('0', 'true', 'false', '1')}" name="${of('p:x', 'q:x', 'x')}">
    ${of('<decimal>0.10</decimal>', '<decimal>2.0</decimal><decimal>.2</decimal>', '<decimal>10</decimal>')}
    <date>${of('2020-01-02+12:00', '2020-01-01-12:00', ' 2019-05-05Z ')}</date>
    <list>${of('', '02', ' 1  +2 ', '9 <!--c-->10', '1')}</list>
    <union>${of('02', '2e0', '1e1', '9')}</union>
    ${of('<nilled xsi:nil="true"/>', '<nilled>02</nilled>', '<nilled xsi:nil="0">10</nilled>')}
    <defaulted>${of('', '2', '1<?p?>0')}</defaulted>
    <tokens>${of('x y', '2', ' y ')}</tokens>
    <only> <b>02</b> </only><mixed>${of('', '1')}<b>2</b></mixed><empty/>
  </a>`;
}

/** Enough rows for indexes, running totals and radix sorts. */
export const ROWS = 80;

export const sourceOf = (rows) =>
  `<r xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:p="urn:p" xmlns:q="urn:p">
  ${Array.from({ length: rows }, row).join('\n')}</r>`;

/** The steps from a row to its typed nodes. */
export const FIELDS = [
  ...['@size', '@decimal', '@list', '@code', '@flag', '@name'],
  ...['decimal', 'date', 'list', 'union', 'nilled', 'defaulted', 'tokens', 'only', 'mixed', 'empty'],
];

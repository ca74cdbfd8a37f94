import { check } from './support.js';

// prettier-ignore
check('node constructors', [
  ['a value template doubles braces', '<e x="{1 2 3}"/>', '<e x="{{{*}}}"/>'],
  ['an element takes its prefix from its name', '<p:e xmlns:p="u"/>', '<:element name="p:e" namespace="u"/>'],
  ['an element name must be a QName', 'XTDE0820', '<:element name="{*[1]}"/>'],
  ['an element prefix must be declared', 'XTDE0830', '<:element name="q:{name()}"/>'],
  ['a later attribute replaces an earlier one', '<e x="2"/>', '<e x="1"><:attribute name="x">2</:attribute></e>'],
  ['an attribute cannot follow a child', 'XTDE0410', '<e><c/><:copy-of select="a[1]/@k"/></e>'],
  ['an attribute cannot be in a document', 'XTDE0420', '<:document><:copy-of select="a[1]/@k"/></:document>'],
  ['an attribute cannot be xmlns', 'XTDE0855', '<e><:attribute name="xmln{substring(\'s\', count(.))}"/></e>'],
  ['xsl:value-of joins with its separator', '1-2-3', '<:value-of select="*/string()" separator="-"/>'],
  ['xsl:value-of merges adjacent text first', '123', '<:value-of select="*/text()" separator="-"/>'],
  ['only adjacent atomic values get spaces', '1 2x3', '<:sequence select="1, 2"/>x<:sequence select="3"/>'],
  ['xsl:text keeps white space', '<e> </e>', '<e> <:text> </:text> </e>'],
  ['a comment is kept well-formed', '<!--a- -b- -->', '<:comment>a--b-</:comment>'],
  ['so is a processing instruction', '<?p a? >?>', '<:processing-instruction name="p"> a?></:processing-instruction>'],
  ['xsl:namespace adds a binding', '<e xmlns:p="u"/>', '<e><:namespace name="p">u</:namespace></e>'],
  ['two bindings of a prefix clash', 'XTDE0430', '<e><:namespace name="p">u</:namespace><:namespace name="p">v</:namespace></e>'],
  ['xsl:copy is shallow', '<b>x</b>', '<:copy select="b">x</:copy>'],
  ['xsl:copy takes one item', 'XTTE3180', '<:copy select="a"/>'],
  ['xsl:copy-of is deep', '<b k="y" n="9">2</b>', '<:copy-of select="b"/>'],
  ['xsl:copy-of may drop namespaces', '<e/>', '<:variable name="v"><e xmlns:p="u"/></:variable><:copy-of select="$v" copy-namespaces="no"/>'],
  ['a copy is a new node', 'false', '<:variable name="v" as="node()"><:copy-of select="b"/></:variable>{$v is b}'],
  ['a map is not content', 'XTDE0450', '<e><:sequence select="map { 1: b }"/></e>'],
  ['xsl:map collects entries', '2 1', '<:variable name="m" as="map(*)"><:map><:map-entry key="1" select="2"/><:map-entry key="2" select="1"/></:map></:variable>{$m?1, $m?2}'],
  ['xsl:map refuses a repeated key', 'XTDE3365', '<:variable name="m" as="map(*)"><:map><:for-each select="a"><:map-entry key="@k" select="1"/></:for-each></:map></:variable>{$m?x}'],
]);

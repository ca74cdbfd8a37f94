// Constructs that atomize nodes, for a row of the typed source. `X` is a step to a field, and «E» is where E is atomized.

const EXPRESSIONS = [
  ...['data(«X»)', '«X» = 2', '«X» != 2', '«X» > 2.0', '«X» = 2e0', "«X» = '2'", "«X» = ('x y', 'y', '02')"],
  ...['«X» = (1, 2)', '«X» eq 2', "«X» eq 'x y'", '«X» = true()', '«X» = $untyped', '«X» = $unknown', '«X» = «$row/X»'],
  ...['«X» eq «$row/X»', '«X» &lt; «$row/X»', '«X» = «../a/X»', '«X» = «@n»', '«X» = «mixed»', '«X» = (1 to 3)'],
  ...['«X» + 1', '-«X»', '«X» * «X» div 3', '«X» * 1e0 + «@n»', '«X» idiv 2', '«X» - «$row/X»', '1 to «X»'],
  ...['number(«X»)', 'round(«X»)', 'abs(«X»)', 'xs:integer(«X»)', 'xs:double(«X»)', 'xs:string(«X»)'],
  ...[
    '«X» castable as xs:integer',
    'xs:untypedAtomic(«X»)',
    'count(data(«X»))',
    'exists(data(«X»))',
    'boolean(data(«X»))',
  ],
  ...['data(«X»)[2]', 'data(«X»)[last()]', "concat(«X», '-')", "«X» || '-'", 'upper-case(«X»)', 'string-length(«X»)'],
  ...[
    "contains(«X», ' ')",
    'normalize-space(«X»)',
    'tokenize(«X»)',
    "translate(«X», 'x', 'z')",
    "substring('abcdefghijk', «X»)",
  ],
  ...["string-join(«X», '-')", "string-join(«../a/X», '-')", "format-number(«X», '0.0')", "contains-token(«X», 'y')"],
  ...['sum(«X»)', 'sum(«../a/X»)', 'sum(«preceding-sibling::a/X»)', 'avg(«../a/X»)', 'max(«../a/X»)', 'min(«../a/X»)'],
  ...['distinct-values(«../a/X»)', 'index-of(«../a/X», «$row/X[1]»)', 'sort(../a, (), function($a) { «$a/X» })/@n'],
  ...[
    'count(../a[«X» = «current()/X»])',
    'count(../a[«X» eq exactly-one(data(«current()/X»))])',
    'count(../a[«X» = «current()/@n»])',
  ],
  ...["count(../a[«X» = '2'])", 'count(../a[«X» = $untyped])', 'count(../a/X[«.» = 2])', "count(key('k', «X»))"],
  ...["count(key('k', 2))", "count(key('pair', («X», «X»)))", 'some $x in ../a/X satisfies «$x» = 10'],
  ...["map { 2: 'two', 'x y': 'xy' }(«X»)", "map { 2: 'two', 'x y': 'xy' }?(«X»)", 'map:keys(map { «X»: 1 })'],
  ...[
    '[7, 8, 9](«X»)',
    'data([«X»])',
    'f:atoms(«X»)',
    'f:one(«X»)',
    'f:double(«X»)',
    'f:text(«X»)',
    'concat#2(«X», 1)',
  ],
  ...['data(«copy-of(X)»)', 'data(«snapshot(X)»)', 'X ! data(«.»)', 'X ! number(«.»)'],
];

const valueOf = (select) => `<:value-of select="${select}"/>`;
const numbers = valueOf('current-group()/@n');

/** Each runs for a row. */
export const ROW_USES = [
  ...EXPRESSIONS.map((select) => `<:sequence select="f:show(${select})"/>`),
  valueOf('«X»'),
  '<:value-of select="«X», «@n»" separator="-"/>',
  '<:value-of><:sequence select="«X»"/></:value-of>',
  '<e v="{«X»}" w="({«X»})"/>',
  '<e><:attribute name="v" select="«X»"/></e>',
  '<e xsl:expand-text="yes">{«X»}</e>',
  '<:comment select="«X»"/>',
  '<:number value="«X»"/>',
  '<:variable name="x" select="X"/><:number count="a[«X» = «$x»]"/>',
  '<:variable name="x" as="xs:decimal*" select="«X»"/><:sequence select="f:show($x)"/>',
  '<:variable name="x" as="xs:string?"><:sequence select="«X»"/></:variable><:sequence select="f:show($x)"/>',
  '<:analyze-string select="«X»" regex="x"><:non-matching-substring><:sequence select="."/></:non-matching-substring></:analyze-string>',
  '<:apply-templates select="." mode="by-number"/>',
  '<:apply-templates select="." mode="by-string"/>',
];

/** Each runs for the parent of the rows. */
export const TABLE_USES = [
  ...['', 'data-type="number"', 'data-type="text"', 'order="descending"'].map(
    (how) => `<:for-each select="a"><:sort select="«X»" ${how}/>${valueOf('@n')},</:for-each>`,
  ),
  ...['group-by="«X»"', 'group-adjacent="«X»"', 'group-by="«X», «@flag»" composite="yes"'].map(
    (how) =>
      `<:for-each-group select="a" ${how}><:sequence select="f:show(current-grouping-key())"/>${numbers};</:for-each-group>`,
  ),
  `<:for-each-group select="a" group-starting-with="a[«X» = 2]">${numbers};</:for-each-group>`,
  `<:merge><:merge-source select="a" sort-before-merge="yes"><:merge-key select="«X»"/></:merge-source>
    <:merge-action>${valueOf('current-merge-group()/@n')};</:merge-action></:merge>`,
];

const rules = (mode, values) =>
  values.map((value, i) => `<:template match="a[«X» = ${value}]" mode="${mode}" priority="${i}">${i}</:template>`);
const coercion = (name, type) =>
  `<:function name="f:${name}"><:param name="x" as="${type}"/><:sequence select="$x"/></:function>`;

/** By the name through which a use refers to them. */
export const DECLARATIONS = {
  "key('k'": '<:key name="k" match="a" use="«X»"/>',
  "key('pair'": '<:key name="pair" match="a" use="«X», «X»" composite="yes"/>',
  'by-number': `<:mode name="by-number" on-no-match="deep-skip"/>${rules('by-number', [0, 1, 2, 3, 4, 5, 9, 10]).join('')}`,
  'by-string': `<:mode name="by-string" on-no-match="deep-skip"/>${rules(
    'by-string',
    ['2', '02', 'x y', 'x', 'y', '', '12', '1'].map((text) => `'${text}'`),
  ).join('')}`,
  $row: '<:variable name="row" select="/r/a[2]"/>',
  $untyped: `<:variable name="untyped" select="xs:untypedAtomic('2')"/>`,
  $unknown: `<:param name="unknown" select="'x y'"/>`,
  'f:atoms': coercion('atoms', 'xs:anyAtomicType*'),
  'f:one': coercion('one', 'xs:anyAtomicType'),
  'f:double': coercion('double', 'xs:double?'),
  'f:text': coercion('text', 'xs:string?'),
  'f:values': `<:function name="f:values"><:param name="nodes"/><:for-each select="$nodes"><:sequence select="data()"/></:for-each></:function>`,
  'f:show': `<:function name="f:show"><:param name="items"/><:for-each select="$items">
    <:sequence select="string(), (. instance of xs:integer, . instance of xs:decimal, . instance of xs:double,
      . instance of xs:string, . instance of xs:untypedAtomic) => index-of(true()), '|'"/></:for-each></:function>`,
};

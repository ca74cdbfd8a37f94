import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileSchema, evaluate } from '../../../src/node/index.js';
import { failure, rejection } from '../../api/support.js';
import { check, moduleOf, run } from '../../instruct/support.js';

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:k="urn:k">
  <xs:element name="o" type="O"/>
  <xs:complexType name="O">
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element ref="o"/><xs:element ref="n"/><xs:element name="q" type="xs:QName" default="k:v"/>
    </xs:choice>
    <xs:attribute name="w" type="xs:integer"/>
    <xs:attribute name="id" type="xs:ID"/>
  </xs:complexType>
  <xs:element name="n" type="xs:integer" default="7"/>
  <xs:element name="d"><xs:complexType><xs:attribute name="q" type="xs:QName" default="k:v"/></xs:complexType></xs:element>
  <xs:attribute name="g" type="xs:date"/>
</xs:schema>`;
const IMPORT = `<:import-schema>${SCHEMA}</:import-schema>`;
/** Hides a constant from the checks at compile time. */
const late = (text) => `{substring('${text}', count(/r))}`;
const TYPED = '<:variable name="t" as="element()"><o xsl:validation="strict" w="1"><n>2</n></o></:variable>';
const isInteger = (content, path) =>
  `${TYPED}<:variable name="v">${content}</:variable>{data($v/${path}) instance of xs:integer}`;
const ROW = ([name, expected, instructions, declarations = '']) => [
  name,
  expected,
  instructions,
  IMPORT + declarations,
];

check(
  'validation of constructed nodes',
  [
    ['types a literal element', 'true', isInteger('<n xsl:validation="strict">1</n>', 'n')],
    ['types a computed element', 'true', isInteger('<:element name="{name()}" type="xs:int">1</:element>', 'r')],
    [
      'types a copy',
      'true',
      isInteger('<e xsl:validation="preserve"><:copy-of select="b/@n" type="xs:int"/></e>', 'e/@n'),
    ],
    ['types a shallow copy', 'true', isInteger('<:copy type="O"><n/></:copy>', 'r/n')],
    ['types a document', 'true', isInteger('<:document validation="strict"><n>1</n></:document>', 'n')],
    [
      'types an attribute',
      'true',
      isInteger('<e xsl:validation="preserve"><:attribute name="a" type="xs:int">1</:attribute></e>', 'e/@a'),
    ],
    ['is lax below an undeclared element', 'true', isInteger('<e xsl:validation="lax"><n>1</n></e>', 'e/n')],
    ['strips by default', 'false', isInteger('<e><:sequence select="$t"/></e>', 'e/o/n')],
    ['strips for xs:untyped', 'false', isInteger('<:copy-of select="$t" type="xs:untyped"/>', 'o/n')],
    ['preserves', 'true', isInteger('<e xsl:default-validation="preserve"><:copy-of select="$t"/></e>', 'e/o/@w')],
    [
      'does not trust the type of what a copy strips',
      'false',
      `${TYPED}<:variable name="u" as="element(*, O)" select="$t"/><:variable name="c" as="item()"><:copy-of select="$u"/></:variable>{$c instance of element(*, O)}`,
    ],
    [
      'keeps IDs when it strips',
      'o o true',
      `<:variable name="t"><o xsl:validation="strict" id="a"/></:variable><:variable name="c"><:copy-of select="$t"/></:variable><:variable name="v"><e><o xsl:validation="strict" id="a"/></e></:variable>{($c, $v) ! name(id('a', .)), $c/o/@id instance of attribute(*, xs:untypedAtomic)}`,
    ],
    [
      'types xml:id',
      'true',
      '<:variable name="v"><e xsl:validation="lax" xml:id=" a "/></:variable>{data($v/e/@xml:id) instance of xs:ID}',
    ],
    ['supplies a default', '<n>7</n>', '<n xsl:validation="strict"/>'],
    [
      'binds the prefix of a default',
      '<o><q xmlns:k="urn:k">k:v</q></o><d xmlns:k="urn:k" q="k:v"/>',
      '<o xsl:validation="strict"><q/></o><d xsl:validation="strict"/>',
    ],
    [
      'passes other items on',
      '1 2<!--c-->',
      '<:variable name="c" as="comment()"><:comment>c</:comment></:variable><:copy-of select="1, 2, $c" validation="strict"/>',
    ],
    [
      'can be caught',
      'XTTE1510.',
      `<:try><n xsl:validation="strict">${late('x')}</n><:catch>{local-name-from-QName($Q{http://www.w3.org/2005/xqt-errors}code)}.</:catch></:try>`,
    ],
    ['ignores IDs in an element', '<o id="a"><o id="a"/></o>', '<o xsl:validation="strict" id="a"><o id="a"/></o>'],
    ['checks IDs in a document', 'XTTE1555', '<:document validation="strict"><o id="a"><o id="a"/></o></:document>'],
    ['refuses what is strictly invalid', 'XTTE1510', `<n xsl:validation="strict">${late('x')}</n>`],
    ['refuses an undeclared element', 'XTTE1512', '<:copy validation="strict"/>'],
    [
      'wants a declaration in spite of xsi:type',
      'XTTE1512',
      '<:copy validation="strict"><:attribute name="type" namespace="http://www.w3.org/2001/XMLSchema-instance">O</:attribute></:copy>',
    ],
    ['refuses an undeclared attribute', 'XTTE1512', '<e><:copy-of select="a/@k" validation="strict"/></e>'],
    [
      'refuses what is laxly invalid',
      'XTTE1515',
      `<e><:attribute name="g" validation="lax">${late('x')}</:attribute></e>`,
    ],
    ['refuses what is not of the type', 'XTTE1540', '<:copy-of select="." type="xs:untypedAtomic"/>'],
    ['refuses a complex type for a copied attribute', 'XTTE1535', '<e><:copy-of select="a/@k" type="O"/></e>'],
    ['refuses a lone QName', 'XTTE1545', '<e><:attribute name="a" type="xs:QName">a</:attribute></e>'],
    ['refuses an empty document', 'XTTE1550', '<:document validation="lax"/>'],
    ['refuses two outermost elements', 'XTTE1550', '<:result-document validation="lax"><n/><n/></:result-document>'],
    [
      'counts a separator as text',
      'XTTE1550',
      '<:result-document validation="lax" item-separator="+"><:comment/><n/></:result-document>',
    ],
    [
      'leaves a raw result alone',
      '[1]',
      '<:result-document validation="strict" method="json"><:sequence select="[1]"/></:result-document>',
    ],
    ['refuses both attributes', 'XTSE1505', '<:element name="e" type="O" validation="lax"/>'],
    ['refuses an unknown type', 'XTSE1520', '<e xsl:type="P"/>'],
    ['refuses a complex type for an attribute', 'XTSE1530', '<:attribute name="a" type="O"/>'],
    [
      'refuses to part a QName from its element',
      'XTTE0950',
      '<:variable name="v"><d xsl:validation="strict"/></:variable><e><:copy-of select="$v/d/@q" validation="preserve"/></e>',
    ],
    [
      'refuses to drop the namespaces of a QName',
      'XTTE0950',
      '<:variable name="v"><d xsl:validation="strict"/></:variable><e><:copy-of select="$v" copy-namespaces="no" validation="preserve"/></e>',
    ],
    [
      'validates at any depth of recursion',
      '5000',
      '<:variable name="v"><o xsl:validation="strict"><:call-template name="deep"/></o></:variable>{count($v//element(n, xs:integer))}',
      '<:template name="deep"><:param name="i" select="5000"/><:if test="$i"><o><n xsl:type="xs:int">{$i}</n><:call-template name="deep"><:with-param name="i" select="$i - 1"/></:call-template></o></:if></:template>',
    ],
    [
      'keeps accumulators, though it drops whitespace',
      '1 2',
      `<:variable name="v"><o><:text> </:text><n/><:text> </:text><n/></o></:variable>
    <:variable name="c" as="element()"><:copy-of select="$v/o" validation="strict" copy-accumulators="yes"/></:variable>{$c/n/accumulator-before('a')}`.replace(
        /\n */,
        '',
      ),
      '<:accumulator name="a" initial-value="0"><:accumulator-rule match="n" select="$value + 1"/></:accumulator>',
    ],
  ].map(ROW),
);

check('validation without a schema', [
  [
    'takes a built-in type',
    'true',
    '<:variable name="v"><e xsl:type="xs:date">2020-01-01</e></:variable>{data($v/e) instance of xs:date}',
  ],
  [
    'leaves lax and preserve untyped',
    'true true',
    '<:variable name="v"><e xsl:validation="lax"/><e xsl:validation="preserve"/></:variable>{$v/e ! (. instance of element(*, xs:untyped))}',
  ],
]);

describe('invalid output', () => {
  const lineOf = (...content) => {
    const element = `<o xsl:validation="strict">\n${content.join('\n')}\n</o>`;
    const { location, path } = failure(() => run(element, IMPORT.replaceAll('\n', '')));
    const start = failure(() => run('<:sequence select="error()"/>')).location.line;
    return [location.line - start, path];
  };

  it('is reported at the instruction that wrote it', () => {
    expect(lineOf(`<:attribute name="w">${late('x')}</:attribute>`, '<n/>')).to.deep.equal([1, '/o/@w']);
    expect(lineOf('<n/>', '<n>', '<:value-of select="a/@k"/>', '</n>')).to.deep.equal([3, '/o/n[2]']);
    expect(lineOf('<n/>', '<:element name="{name()}">', '<n/></:element>')).to.deep.equal([2, '/o/r[1]']);
    expect(lineOf('<n/>', '<:copy-of select="b"/>')).to.deep.equal([2, '/o/b[1]']);
  });

  it('is found across a wait', async () => {
    const body = '<n xsl:validation="strict"><:value-of select="Q{urn:f}later($p)"/></n>';
    const functions = { 'Q{urn:f}later': async (value) => value };
    const stylesheet = compile(moduleOf(`${IMPORT}<:param name="p"/><:template match="/">${body}</:template>`), {
      functions,
    });
    const transform = (p) => stylesheet.transformAsync({ source: '<r/>', params: { p } });
    expect(String(await transform('5'))).to.match(/<n>5<\/n>$/);
    expect((await rejection(transform('x'))).code).to.equal('XTTE1510');
  });

  it('is what the validator refuses, in a tree, a stream and a fork alike', () => {
    const schema = compileSchema(SCHEMA);
    const copy = '<:copy-of select="o" validation="strict"/>';
    const stylesheets = [
      ['no', copy],
      ['yes', copy],
      ['yes', `<:fork><:sequence>${copy}</:sequence><:sequence select="o/@none ! 1"/></:fork>`],
    ].map(([streams, body]) =>
      compile(
        moduleOf(
          `${IMPORT}<:output omit-xml-declaration="yes"/><:mode streamable="${streams}"/><:template match="/">${body}</:template>`,
        ),
      ),
    );
    const child = fc.constantFrom('<n>1</n>', '<n>2</n>', '<o w="1"><n>3</n></o>', '<o w="x"/>', '<!--c-->', 'text');
    fc.assert(
      fc.property(fc.array(child, { minLength: 1, maxLength: 3 }), (children) => {
        const source = `<o>${children.join('')}</o>`;
        for (const stylesheet of stylesheets) {
          const action = () => stylesheet.transform({ source }).toString();
          if (schema.validate(source).errors.length === 0) expect(action()).to.equal(source);
          else expect(failure(action).code).to.equal('XTTE1510');
        }
      }),
      { seed: 17, numRuns: 30 },
    );
  });
});

describe('a result document', () => {
  const isTyped = (attributes, prefer) => {
    const body = `${TYPED}<:result-document href="r" ${attributes}><:sequence select="$t"/></:result-document>`;
    const { documents } = compile(moduleOf(`${IMPORT}<:template match="/">${body}</:template>`)).transform({
      source: '<r/>',
      baseOutputUri: 'app:/',
      prefer,
    });
    return String(evaluate('data(o/n) instance of xs:integer', { context: documents.get('app:/r').toNode() }));
  };

  it('strips or keeps its types, however its tree is made', () => {
    for (const prefer of ['text', 'node', 'sequence']) {
      for (const separator of ['', 'item-separator="|"']) {
        const found = ['strip', 'preserve'].map((how) => isTyped(`validation="${how}" ${separator}`, prefer));
        expect(found, `${prefer} ${separator}`).to.eql(['false', 'true']);
      }
    }
  });
});

check('a default namespace', [
  [
    'does not pass through a validated element in no namespace',
    '<a xmlns="urn:a"><e xmlns=""><p:c xmlns:p="urn:p"/></e></a>',
    '<a xmlns="urn:a"><e xmlns="" xsl:validation="lax"><p:c xmlns:p="urn:p"/></e></a>',
    IMPORT,
  ],
  [
    'nor through one that hands down none of its own',
    '<a xmlns="urn:a"><e xmlns=""><p:c xmlns:p="urn:p"/></e></a>',
    '<a xmlns="urn:a"><e xmlns="" xsl:inherit-namespaces="no"><p:c xmlns:p="urn:p"/></e></a>',
  ],
]);

describe("invalidOutput: 'warning'", () => {
  const recovering = (body) => {
    const codes = [];
    const onWarning = ({ code, message }) =>
      code === 'XTTE1510' && codes.push(`${code} ${/ at (\S+):/.exec(message)[1]}`);
    return [run(body, IMPORT, { invalidOutput: 'warning', onWarning }), ...codes];
  };

  it('writes the whole result, with its defaults, and warns of each finding', () => {
    const body = `<o xsl:validation="strict" w="${late('x')}"><:element name="${late('z')}"><y>t</y></:element><n/></o>`;
    expect(recovering(body)).to.eql(['<o w="x"><z><y>t</y></z><n>7</n></o>', 'XTTE1510 /o/@w', 'XTTE1510 /o/z[1]']);
    const attribute = `<e><:attribute name="g" validation="strict">${late('x')}</:attribute></e>`;
    expect(recovering(attribute)).to.eql(['<e g="x"/>', 'XTTE1510 @g']);
  });

  it('still fails for a temporary tree, whose types are relied on', () => {
    const body = `<:variable name="v"><n xsl:validation="strict">${late('x')}</n></:variable><:copy-of select="$v"/>`;
    expect(failure(() => recovering(body)).code).to.equal('XTTE1510');
  });
});

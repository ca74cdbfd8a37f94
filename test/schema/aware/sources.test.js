import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileXPath, parseXml } from '../../../src/node/index.js';
import { failure } from '../../api/support.js';
import { pick } from '../../expr/generated/grammar.js';
import { moduleOf } from '../../instruct/support.js';

const SCHEMA = `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:k="urn:k">
  <xs:import namespace="http://www.w3.org/XML/1998/namespace"/>
  <xs:element name="r" type="R"/>
  <xs:complexType name="R">
    <xs:choice minOccurs="0" maxOccurs="unbounded">
      <xs:element ref="r"/>
      <xs:element name="n" type="xs:decimal" nillable="true" default="7"/>
      <xs:element name="l"><xs:simpleType><xs:list itemType="xs:integer"/></xs:simpleType></xs:element>
      <xs:element name="s" type="xs:string"/>
      <xs:element name="q" type="xs:QName" default="k:v"/>
      <xs:element name="m"><xs:complexType mixed="true">
        <xs:sequence><xs:any processContents="skip" minOccurs="0" maxOccurs="unbounded"/></xs:sequence>
        <xs:attribute ref="xml:lang" default="en"/>
      </xs:complexType></xs:element>
    </xs:choice>
    <xs:attribute name="w" type="xs:integer" default="1"/>
    <xs:attribute name="t" type="xs:token"/>
    <xs:attribute name="id" type="xs:ID"/>
    <xs:attribute name="to" type="xs:IDREF"/>
    <xs:anyAttribute processContents="skip"/>
  </xs:complexType>
</xs:schema>`;
const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

const sheet = (declarations, options) =>
  compile(moduleOf(`<:output omit-xml-declaration="yes"/>${declarations}`), {
    schemas: [SCHEMA],
    onWarning() {},
    ...options,
  });
const atRoot = (body) => `<:template match="/">${body}</:template>`;
const run = (body, source, options) =>
  String(sheet(atRoot(body)).transform({ source, validation: 'strict', ...options }));
const copy = (source) => run('<:copy-of select="."/>', source);

describe('a validated source', () => {
  it('may have an xs:ENTITY that names no unparsed entity', () => {
    const source = `<e ${XSI} xmlns:xs="http://www.w3.org/2001/XMLSchema" xsi:type="xs:ENTITY">none</e>`;
    expect(run('{data(e) instance of xs:ENTITY}', source, { validation: 'lax' })).to.equal('true');
  });

  it('has its defaults, and no whitespace in element-only content', () => {
    expect(copy('<r> <n/>\n<m> <x> </x></m><s> </s> </r>')).to.equal(
      '<r w="1"><n>7</n><m xml:lang="en"> <x> </x></m><s> </s></r>',
    );
  });

  it('has normalized values', () => {
    expect(copy('<r w=" 2" t=" a &amp;  b "><n> 1.50 </n><l> 1\n 2</l><l> </l></r>')).to.equal(
      '<r w="2" t="a &amp; b"><n>1.50</n><l>1 2</l><l/></r>',
    );
  });

  it('declares the prefix of a default QName', () => {
    expect(run('{r/q ! namespace-uri-from-QName(.)}', '<r><q/><q xmlns:k="urn:other"/></r>')).to.equal('urn:k urn:k');
  });

  it('has typed values, nilled elements and IDs', () => {
    const source = `<r ${XSI}><n>0.1</n><n>0.2</n><n xsi:nil="true"/><r id=" a " w="5"/></r>`;
    expect(run("{sum(r/n), r/n ! nilled(), id('a')/@w + 1}", source)).to.equal('0.3 false false true 6');
  });

  it('keeps what the DTD gave, and its URIs', () => {
    const source = `<!DOCTYPE r [<!ATTLIST x key ID #IMPLIED><!NOTATION g SYSTEM "g"><!ENTITY e SYSTEM "e.gif" NDATA g>]>
      <r> <m><x key="k" xml:base="b/"/></m></r>`;
    const body = "{id('k') ! (name(), base-uri()), unparsed-entity-uri('e')}";
    const parsed = parseXml(source, { baseUri: 'file:///a/s.xml' });
    expect(run(body, parsed)).to.equal('x file:///a/b/ file:///a/e.gif');
  });

  it('keeps its lines for later errors', () => {
    const error = failure(() =>
      sheet('<:template match="n">{. div 0}</:template>').transform({
        source: '<r>\n\n <n>1</n></r>',
        validation: 'strict',
      }),
    );
    expect(error.frames[0].contextLocation).to.include({ line: 3, column: 2 });
  });

  it('leaves a parsed document as it was', () => {
    const source = parseXml('<r t=" a  b"> <n/></r>');
    const pieces = source.tree.store.strings.length;
    expect(copy(source)).to.equal('<r t="a b" w="1"><n>7</n></r>');
    expect(run('<:copy-of select="."/>', source, { validation: undefined })).to.equal('<r t=" a  b"> <n/></r>');
    expect(source.tree.store.strings).to.have.length(pieces);
  });

  it('gives every finding at its line', () => {
    const { errors } = failure(() => copy('<r to="x">\n<n>one</n>\n<z/></r>'));
    expect(errors.map(({ location, path }) => `${location.line} ${path}`)).to.eql([
      '1 /r/@to',
      '2 /r/n[1]',
      '3 /r/z[1]',
    ]);
  });
});

describe('xsl:source-document', () => {
  const MANY = '<n>1</n>'.repeat(40_000);
  const read = (streamable, attributes, body, text, { around = (inner) => inner, declarations = '' } = {}) =>
    String(
      sheet(
        `${declarations}<:template name="xsl:initial-template">${around(
          `<:source-document href="file:///d.xml" streamable="${streamable}" ${attributes}>${body}</:source-document>`,
        )}</:template>`,
        { resolve: () => text },
      ).transform(),
    );

  for (const streamable of ['yes', 'no']) {
    describe(`with streamable="${streamable}"`, () => {
      const isTyped = '{r/@w instance of attribute(*, xs:integer)}';

      it('validates only when it is asked to', () => {
        const verdicts = ['validation="strict"', 'validation="lax"', 'type="R"', 'validation="strip"', ''].map(
          (attributes) => read(streamable, attributes, isTyped, `<r w="3">${MANY}</r>`),
        );
        expect(verdicts).to.eql(['true', 'true', 'true', 'false', 'false']);
      });

      it('has the codes of XSLT', () => {
        const code = (attributes, text) => failure(() => read(streamable, attributes, '', text)).code;
        expect(code('validation="strict"', '<r><z/></r>')).to.equal('XTTE1510');
        expect(code('validation="strict"', '<z/>')).to.equal('XTTE1512');
        expect(code('validation="lax"', '<r><z/></r>')).to.equal('XTTE1515');
        expect(code('type="xs:integer"', '<z>a</z>')).to.equal('XTTE1540');
        expect(code('validation="strict"', '<r to="x"/>')).to.equal('XTTE1555');
      });

      it('fails on a fault in a part that it does not need', () => {
        const error = failure(() => read(streamable, 'validation="strict"', isTyped, `<r>${MANY}\n<z/></r>`));
        expect([error.code, error.location.line]).to.eql(['XTTE1510', 2]);
      });

      it('has its fault caught outside it, and not within', () => {
        const attempt = (label) => (inner) => `<:try>${inner}<:catch>${label}</:catch></:try>`;
        const [body, text] = [attempt('inner')('{sum(r/n)}'), `<r>${MANY}<z/></r>`];
        expect(read(streamable, 'validation="strict"', body, text, { around: attempt('outer') })).to.equal('outer');
      });

      it('validates a merge source', () => {
        const source = (uri) => `<:merge-source for-each-source="'file:///${uri}'" select="r/n" validation="strict"
          streamable="${streamable}"><:merge-key select="."/></:merge-source>`;
        const texts = { '/a': '<r><n>9</n><n>10</n></r>', '/b': '<r><n/><n>10.0</n></r>' };
        const merge = `<:template name="xsl:initial-template"><:merge>${source('a')}${source('b')}
          <:merge-action>[{current-merge-group()}]</:merge-action></:merge></:template>`;
        expect(String(sheet(merge, { resolve: (url) => texts[url.pathname] }).transform())).to.equal('[7][9][10 10]');
      });
    });
  }

  it('takes the place of input-type-annotations', () => {
    const typed = parseXml('<r/>', { schemas: [SCHEMA], validation: 'strict' });
    const isTyped = (annotations, attributes, document) => {
      const text = moduleOf(`<:output method="text"/><:template name="xsl:initial-template">
        <:source-document href="file:///d.xml" ${attributes}>{r instance of element(*, R)}</:source-document></:template>`);
      const stylesheet = text.replace(' version=', ` input-type-annotations="${annotations}" version=`);
      return String(compile(stylesheet, { schemas: [SCHEMA], resolve: () => document }).transform());
    };
    expect(isTyped('strip', 'validation="strict"', '<r/>')).to.equal('true');
    expect(isTyped('strip', 'validation="preserve"', typed)).to.equal('true');
    expect(isTyped('strip', '', typed)).to.equal('false');
    expect(isTyped('preserve', 'validation="strip"', typed)).to.equal('false');
  });
});

describe('a validated source that is streamed or projected, wherever it is cut,', function () {
  this.timeout(0);

  const leaf = pick(
    ...['<n> 01.50 </n>', '<n/>', '<n xsi:nil="1"/>', '<n>1<!--c-->0</n>', '<n><?p?></n>', '<l> 1  02</l>', '<l/>'],
    ...['<s> </s>', '<s> a&amp;b</s>', '<q/>', '<m>a<x y="1"> <x/></x>b</m>', '\n ', '<!--c-->'],
  );
  const attributes = pick('', ' w=" 02"', ' t="a  b"', ' z="1" w="10"');
  const { content } = fc.letrec((tie) => ({
    content: fc.array(fc.oneof({ maxDepth: 3 }, leaf, tie('element')), { maxLength: 5 }).map((all) => all.join('')),
    element: fc.tuple(attributes, tie('content')).map(([own, inner]) => `<r${own}>${inner}</r>`),
  }));
  const sources = fc
    .tuple(content, content, pick('', '', '', '', '<n>x</n>'))
    .map((all) => `<r ${XSI}>${all.join('')}</r>`);

  const TYPES = '(. instance of element(*, R), @w instance of attribute(*, xs:integer), nilled(), ../@w + 1)';
  const PROGRAMS = {
    identity: '<:mode on-no-match="shallow-copy"/><:strip-space elements="*"/>',
    'typed values':
      '<:template match="n|l|q|m">[{.}]</:template><:template match="s"><:value-of select="."/></:template>',
    'element-only content': atRoot('<:for-each select="r/r">{.}</:for-each>'),
    annotations: atRoot(`<:for-each select="//*">{${TYPES}}</:for-each>`),
    patterns:
      '<:template match="element(*, xs:decimal)">{. + 1};</:template><:template match="r[@w gt 1]">big</:template>',
    sums: atRoot('{sum(r/n)}'),
    lists: atRoot('{count(data(r/r/l))}'),
    'fn:copy-of': atRoot(
      `<:for-each select="r/* ! copy-of()">{descendant-or-self::* ! ${TYPES}, .//n ! (. * 2)}</:for-each>`,
    ),
    snapshots: atRoot(
      `<:for-each select="r/r/* ! snapshot()">{(ancestor::*, descendant-or-self::*) ! ${TYPES}}</:for-each>`,
    ),
    'xsl:copy-of': atRoot(
      `<:variable name="v"><:copy-of select="r" validation="preserve"/></:variable>{$v//* ! ${TYPES}}`,
    ),
    accumulators: `<:mode use-accumulators="a" streamable="yes"/><:accumulator name="a" initial-value="0" streamable="yes">
      <:accumulator-rule match="r" select="$value + @w"/></:accumulator>
      <:template match="n">{accumulator-before('a') ! (., . instance of xs:integer)};</:template>`,
    groups: atRoot(
      '<:for-each-group select="r/r" group-adjacent="@w">{current-grouping-key()}={sum(current-group()/n)};</:for-each-group>',
    ),
    sorts: atRoot(
      '<:for-each select="//r"><:sort select="@w"/>{@w, n[1], l[1] instance of element(*, xs:anySimpleType)};</:for-each>',
    ),
  };
  const ways = { streamed: 0, projected: 0, tree: 0 };

  for (const [name, declarations] of Object.entries(PROGRAMS)) {
    it(`gives what a tree does: ${name}`, () => {
      const stylesheet = sheet(declarations);
      const outcome = (options) => {
        try {
          return String(stylesheet.transform({ ...options, validation: 'strict' }));
        } catch (error) {
          if (error.code === undefined) throw error;
          return { code: error.code, path: error.path, line: error.path && error.location.line };
        }
      };
      const property = fc.property(sources, fc.integer({ min: 1, max: 60 }), (source, chunkSize) => {
        // A stream meets an error of the stylesheet before a later fault of the source.
        fc.pre(name !== 'element-only content' || !source.includes('>x<'));
        const monitor = { largeSize: 0, chunkSize, onRead: ({ way }) => ways[way]++ };
        expect(outcome({ source, monitor })).to.eql(outcome({ source, stream: 'never' }));
      });
      fc.assert(property, {
        seed: Number(process.env.SEED ?? 1),
        numRuns: Number(process.env.RUNS ?? 20),
        unbiased: true,
      });
    });
  }

  it('gives an expression typed values', () => {
    const source = '<r><n>0.1</n><s/><n>0.2</n><r w="10"/><r w="9"/></r>';
    for (const [xpath, way, value] of [
      ['sum(r/n)', 'streamed', '0.3'],
      ['r/r[last()]/@w lt 10', 'projected', 'true'],
    ]) {
      const seen = [];
      const monitor = { largeSize: 0, chunkSize: 5, onRead: (reading) => seen.push(reading.way) };
      const expression = compileXPath(xpath, { schemas: [SCHEMA], validation: 'strict' });
      expression.stream({ source, monitor }, (items) => seen.push(String(items.next())));
      expect(seen).to.eql([way, value]);
    }
  });

  it('was so in those tests', () => {
    expect(ways.streamed).to.be.above(100);
    expect(ways.projected).to.be.above(10);
  });
});

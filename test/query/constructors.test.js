import { expect } from 'chai';
import fc from 'fast-check';
import { compileQuery, parseXml } from '../../src/node/index.js';

const run = (query, options, runOptions) => compileQuery(query, options).run(runOptions).text;

function errorOf(query, options) {
  try {
    run(query, options);
  } catch (error) {
    return error;
  }
  return expect.fail('no error');
}

/** Each query gives its text, optimized or not. */
function gives(cases, options = {}) {
  for (const [query, expected] of cases) {
    it(query, () => {
      for (const optimize of [true, false]) expect(run(query, { ...options, optimize })).to.equal(expected);
    });
  }
}

const PREFIXES = `declare function local:p($e) { string-join(sort(in-scope-prefixes($e)[. != 'xml']), ',') };`;

describe('XQuery constructors', () => {
  describe('content', () => {
    gives([
      ['<a>{1, 2}{3}x{4, "", 5}</a>', '<a>1 23x4  5</a>'],
      ['<a>{[1, [2, <b/>]], document { 3 }, 4}</a>', '<a>1 2<b/>34</a>'],
      ['<a b="[{1 to 3}{4}]" c="{text {1}, text {2}}" d="{()}"/>', '<a b="[1 2 34]" c="1 2" d=""/>'],
      ['<a>{""}{text {""}, attribute b {1}}</a>', '<a b="1"/>'],
      ['<a> <b/> {1} </a>', '<a><b/>1</a>'],
      ['<a><b>&#32;</b><b> <![CDATA[]]></b></a>', '<a><b> </b><b> </b></a>'],
      ['declare boundary-space preserve; <a> {1} </a>', '<a> 1 </a>'],
      [
        '<a><!--b--><?c  d?>{comment {1, 2}, processing-instruction {" e "} {" f"}}</a>',
        '<a><!--b--><?c d?><!--1 2--><?e f?></a>',
      ],
      ['count(text {()}), count(text {""}), string(text {1, 2})', '0 1 1 2'],
      ['string(attribute {"xml:id"} {" a "}) || "|" || <a xml:id=" b "/>/@xml:id', 'a|b'],
      ['let $a := <a/> return ($a is $a, <a/> is <a/>, <b>{$a}</b>/a is $a)', 'true false false'],
      ['declare base-uri "urn:x/a/"; base-uri(<a><b xml:base="c/"/></a>/b), count(base-uri(<?a?>))', 'urn:x/a/c/ 0'],
    ]);
  });

  describe('names and namespaces', () => {
    gives([
      ['element {"Q{u}a"} {attribute {QName("v", "b")} {}}', '<a xmlns="u" xmlns:ns0="v" ns0:b=""/>'],
      ['<a b="{name(<p:c/>)}" xmlns:p="u"/>', '<a xmlns:p="u" b="p:c"/>'],
      ['<a xmlns="u">{element {QName("v", "b")} {}}</a>', '<a xmlns="u"><b xmlns="v"/></a>'],
      ['<a xmlns:p="u">{element b {namespace p {"v"}}}</a>', '<a xmlns:p="u"><b xmlns:p="v"/></a>'],
      ['<a xmlns="u" xmlns:p="v"><p:b xmlns=""/></a>', '<a xmlns="u" xmlns:p="v"><p:b xmlns=""/></a>'],
      [
        'declare namespace p = "v"; declare function local:f() { <b p:c=""/> }; <a xmlns:p="u">{local:f()}</a>',
        '<a xmlns:p="u"><b xmlns:p="v" p:c=""/></a>',
      ],
      [
        `declare namespace p = "u"; ${PREFIXES} <p:a><b><c/></b>{<d/>}</p:a>//* ! concat(name(), ":", local:p(.))`,
        'b: c: d:p',
      ],
    ]);

    for (const [mode, expected] of [
      ['preserve, inherit', 'p,q'],
      ['preserve, no-inherit', 'p'],
      ['no-preserve, inherit', 'q'],
      ['no-preserve, no-inherit', ''],
    ]) {
      it(`copies under ${mode}`, () => {
        const prolog = `declare copy-namespaces ${mode}; ${PREFIXES} declare function local:b() { <b xmlns:p="u"/> };`;
        for (const content of ['local:b()', '[local:b()]', 'document { local:b() }']) {
          expect(run(`${prolog} local:p(<a xmlns:q="v">{${content}}</a>/b)`)).to.equal(expected);
        }
      });
    }
  });

  describe('construction modes', () => {
    gives([
      ['<a/> instance of element(*, xs:untyped)', 'false'],
      ['declare construction strip; <a/> instance of element(*, xs:untyped)', 'true'],
    ]);

    const schemas = [
      `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema"><xs:element name="n" type="xs:int"/>
        <xs:element name="e"><xs:complexType><xs:attribute name="i" type="xs:ID"/><xs:attribute name="q" type="xs:QName"/>
        </xs:complexType></xs:element></xs:schema>`,
    ];
    const typed =
      'data(<a>{validate {<n>1</n>}}</a>/n) instance of xs:int, count(document {validate {<e i="x"/>}}/id("x"))';
    gives(
      [
        [typed, 'true 1'],
        [`declare construction strip; ${typed}`, 'false 0'],
      ],
      { schemas },
    );

    it('refuses to part a QName from its namespaces', () => {
      const element = 'validate {<e xmlns:p="u" q="p:a"/>}';
      expect(errorOf(`<a>{(${element})/@q}</a>`, { schemas }).code).to.equal('XQTY0086');
      const copy = `declare copy-namespaces no-preserve, inherit; <a>{${element}}</a>`;
      expect(errorOf(copy, { schemas }).code).to.equal('XQTY0086');
    });
  });

  describe('errors', () => {
    for (const [query, code, column] of [
      ['<a></b>', 'XQST0118', 6],
      ['<a><b><c/></a>', 'XPST0003', 4],
      ['<a b={1}/>', 'XPST0003', 6],
      ['<a b="" b=""/>', 'XQST0040', 9],
      ['<a xmlns="{1}"/>', 'XQST0022', 4],
      ['<a xmlns:p="u" xmlns:p="u"/>', 'XQST0071', 16],
      ['<a xmlns:xml="u"/>', 'XQST0070', 4],
      ['<a xmlns:p=""/>', 'XQST0085', 4],
      ['element {} {}', 'XPST0003', 10],
      ['<a b="">{attribute b {}}</a>', 'XQDY0025', 10],
      ['<a>x{attribute b {}}</a>', 'XQTY0024', 6],
      ['<a>{true#0}</a>', 'XQTY0105', 1],
      ['document {attribute b {}}', 'XPTY0004', 11],
      ['element {1} {}', 'XPTY0004', 10],
      ['element {"p:a"} {}', 'XQDY0074', 10],
      ['element {QName("u", "xmlns:a")} {}', 'XQDY0096', 10],
      ['<a>{attribute xmlns {}}</a>', 'XQDY0044', 15],
      ['comment {"a-"}', 'XQDY0072', 1],
      ['processing-instruction a {"?>"}', 'XQDY0026', 1],
      ['processing-instruction XmL {}', 'XQDY0064', 1],
      ['processing-instruction {"a:b"} {}', 'XQDY0041', 1],
      ['namespace p {1}', 'XPTY0004', 14],
      ['<a>{namespace p {""}}</a>', 'XQDY0101', 5],
      ['<a>{namespace {} {"u"}}</a>', 'XQDY0102', 5],
    ]) {
      it(`${query} is ${code}`, () => {
        const error = errorOf(query);
        expect([error.code, error.location.column]).to.deep.equal([code, column]);
        expect(error.message).not.to.include('xsl:');
      });
    }

    it('leaves an attribute at the top of a result to the serializer', () => {
      for (const query of ['attribute b {}', '<a/>, attribute b {}', 'document {}, namespace p {"u"}']) {
        const result = compileQuery(query).run();
        expect(result.toSequence().length).to.equal(query.split(',').length);
        expect(() => result.toString())
          .to.throw()
          .with.property('code', 'SENR0001');
      }
    });

    it('limits the nesting of direct elements', () => {
      expect(errorOf('<a>'.repeat(50_000) + '</a>'.repeat(50_000)).message).to.include('nesting');
    });
  });

  describe('in functions', () => {
    it('nest to any depth', () => {
      const query = compileQuery(`
        declare function local:f($n) { if ($n = 0) then 1 else <a n="{$n}">{local:f($n - 1), 2}</a> };
        let $a := local:f(8000) return (count($a//a), string(($a//a)[last()]))`);
      expect(query.run().text).to.equal('7999 1 2');
    });

    it('write what comes before a deep tail call', () => {
      const query = `declare function local:f($n) { <b>{$n}</b>, if ($n > 1) then local:f($n - 1) else () };
        deep-equal(<a>{local:f(3000)}</a>/b/xs:integer(.), reverse(1 to 3000))`;
      expect(run(query)).to.equal('true');
    });

    it('leave nothing of an attempt that is caught', () => {
      const query = `declare function local:f($n) { <b>{if ($n) then local:f($n - 1) else error()}</b> };
        <a>{try { local:f(3) } catch * { "c" }}</a>`;
      expect(run(query)).to.equal('<a>c</a>');
    });

    it('rebuild any tree as it was', () => {
      const rebuild = compileQuery(`
        declare function local:copy($n as node()) as node()* {
          typeswitch ($n)
            case element() return element {node-name($n)} {($n/@*, $n/node()) ! local:copy(.)}
            case attribute() return attribute {node-name($n)} {$n}
            case comment() return comment {$n}
            default return text {$n}
        };
        deep-equal(., document {local:copy(*)})`);
      const name = fc.constantFrom('a', 'p:a', 'q:b');
      const declaration = fc.constantFrom('', ' xmlns="u"', ' xmlns=""', ' xmlns:p="w"', ' p:c="1" d="2"');
      const { element } = fc.letrec((tie) => ({
        node: fc.oneof({ maxDepth: 4 }, fc.constantFrom('t', ' ', '<!--c-->'), tie('element')),
        element: fc
          .tuple(name, declaration, fc.array(tie('node'), { maxLength: 3 }))
          .map(([tag, attributes, content]) => `<${tag}${attributes}>${content.join('')}</${tag}>`),
      }));
      const property = fc.property(element, (xml) => {
        const source = parseXml(`<r xmlns:p="u" xmlns:q="v">${xml}</r>`);
        expect(rebuild.run({ source }).text).to.equal('true');
      });
      fc.assert(property, { seed: 1, numRuns: 100 });
    });
  });
});

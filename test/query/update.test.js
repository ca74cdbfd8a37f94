import { expect } from 'chai';
import fc from 'fast-check';
import { compileQuery, evaluate, parseXml, serialize } from '../../src/node/index.js';

const XML = '<a x="1"><b>t</b><c/></a>';
const text = (node) => serialize(node, { 'omit-xml-declaration': true });
const value = (query, options) => String(compileQuery(query, options).run({ source: XML }));

function update(query, xml = XML, options = {}) {
  const source = parseXml(xml, options);
  const before = text(source);
  const { updated } = compileQuery(query, options).run({ source });
  expect(text(source)).to.equal(before);
  return updated.get(source) ?? source;
}

function failure(query) {
  try {
    value(query);
  } catch (error) {
    return error;
  }
  throw new Error(`${query} did not fail`);
}

describe('XQuery Update', () => {
  const F = 'declare %updating function local:f($n, $v) { rename node $n as $v };';
  const changes = {
    'insert node (attribute y {2}, <n/>, 1, [2, [3]]) into //b': '<a x="1"><b y="2">t<n/>1 2 3</b><c/></a>',
    'insert node 4 as last into //c, insert node 3 into //c, insert node 2 as first into //c':
      '<a x="1"><b>t</b><c>234</c></a>',
    'insert node <p/> before //b, insert node <q/> after //b, delete node //b': '<a x="1"><p/><q/><c/></a>',
    'insert node document { <n/>, comment { "k" } } after //c': '<a x="1"><b>t</b><c/><n/><!--k--></a>',
    'replace node //b with //c, delete node //b, rename node //c as "d"': '<a x="1"><c/><d/></a>',
    'replace value of node /a with (1, 2), insert node <n/> into /a': '<a x="1">1 2</a>',
    'replace node //@x with (attribute y {1}, attribute x {2})': '<a y="1" x="2"><b>t</b><c/></a>',
    'rename node //@x as QName("u", "p:x")': '<a xmlns:p="u" p:x="1"><b>t</b><c/></a>',
    'rename node /a as QName("u", "a")': '<a xmlns="u" x="1"><b xmlns="">t</b><c xmlns=""/></a>',
    'for $e at $i in /a/* order by $i descending return insert node $i into //c': '<a x="1"><b>t</b><c>21</c></a>',
    'switch (1) case 1 return delete node //b case 2 return error() default return ()': '<a x="1"><c/></a>',
    'try { delete node //b, error() } catch * { delete node //c }': '<a x="1"><b>t</b></a>',
    'try { rename node //b as "p", rename node //b as "q" } catch err:XUDY0015 { delete node //b }':
      '<a x="1"><c/></a>',
    [`${F} local:f(//c, "n")`]: '<a x="1"><b>t</b><n/></a>',
    [`${F} invoke updating (local:f(?, "n"))(//c)`]: '<a x="1"><b>t</b><n/></a>',
    [`${F} let $f := function-lookup(xs:QName("local:f"), 2) return invoke updating $f(//c, "n")`]:
      '<a x="1"><b>t</b><n/></a>',
    'declare updating function local:g($f as %updating function(node()) as empty-sequence(), $n) { invoke updating $f($n) }; local:g(function($n) { delete node $n }, //b)':
      '<a x="1"><c/></a>',
    'declare context item := <k/>; delete node *': XML,
  };
  for (const [query, expected] of Object.entries(changes)) {
    it(query, () => {
      for (const optimize of [true, false]) expect(text(update(query, XML, { optimize }))).to.equal(expected);
    });
  }

  const values = {
    'copy $p := /a, $q := $p/b modify (delete node $p/b, rename node $q as "n") return ($p, $q, //b)':
      '<a x="1"><c/></a><n>t</n><b>t</b>',
    '/a transform with { delete node *, replace value of node @x with @x + 1 }': '<a x="2"/>',
    'count((//b transform with { insert node "u" into ., insert node "" before text() })/text())': '1',
    'name(//@x transform with { rename node . as "y" })': 'y',
    '(for $i in 1 to 2 return //b transform with {}) => (function($s) { $s[1] is $s[2] })()': 'false',
    'put#2 ! (. instance of function(*), . instance of %updating function(*))': 'false true',
    '(abs#1, %updating function() {()}) ! (. instance of %updating("required") function(*))': 'false true',
    'let $copy := 1, $insert := 2 return ($copy + $insert, count(delete | rename | copy | replace))': '3 0',
  };
  for (const [query, expected] of Object.entries(values)) it(query, () => expect(value(query)).to.equal(expected));

  const errors = {
    'delete node //b, 1': 'XUST0001',
    'count(delete node //b)': 'XUST0001',
    '//b ! (delete node .)': 'XUST0001',
    'declare function local:f() { delete node <a/> }; 1': 'XUST0001',
    '%simple function($n) { delete node $n }': 'XUST0001',
    '/a transform with { 1 }': 'XUST0002',
    'declare %updating function local:f() as xs:integer { () }; 1': 'XUST0028',
    'declare %updating variable $v := 1; 1': 'XUST0032',
    'declare %simple updating function local:f() { () }; 1': 'XUST0033',
    '1 instance of %simple %updating function(*)': 'XUST0034',
    'insert node 1 as into /a': 'XPST0003',
    'insert node map {} into /a': 'XQTY0105',
    'insert node 1 into /a/*': 'XUTY0005',
    'delete node 1': 'XUTY0007',
    'rename node //none as "n"': 'XUDY0027',
    'copy $p := /a modify delete node //b return $p': 'XUDY0014',
    '/a transform with { put(., "p.xml") }': 'XUDY0037',
    'insert node attribute x {2} into /a, delete node /a': 'XUDY0021',
    'for $u in ("u", "v") return insert node attribute { QName($u, "p:n") } {} into /a': 'XUDY0024',
    'put(/, "p.xml"), put(/a, "./p.xml")': 'XUDY0031',
    'put#2(/, "p.xml")': 'XUDY0038',
    'for-each(/, put(?, "p.xml"))': 'XPTY0004',
    'invoke updating abs#1(1)': 'XPTY0004',
  };
  for (const [query, code] of Object.entries(errors))
    it(`${query}: ${code}`, () => expect(failure(query).code).to.equal(code));

  it('invokes an updating function of a module that is loaded at run time', () => {
    const modules = { m: ['module namespace m = "m"; declare %updating function m:f($n) { delete node $n };'] };
    const query = compileQuery('invoke updating (load-xquery-module("m")?functions(QName("m", "f"))?1)(//b)', {
      modules,
    });
    expect([...query.run({ source: XML }).updated.values()].map(text)).to.deep.equal(['<a x="1"><c/></a>']);
  });

  it('waits for promises within updates, and makes each once', async () => {
    const options = { functions: { 'Q{u}f': async (name) => `${name}!` } };
    const query = '/a transform with { for $e in * return insert node Q{u}f(name($e)) into $e }';
    const result = await compileQuery(query, options).runAsync({ source: XML });
    expect(String(result)).to.equal('<a x="1"><b>tb!</b><c>c!</c></a>');
  });

  it('revalidates only where the prolog asks', () => {
    expect(failure('declare revalidation strict; delete node //b').code).to.equal('XQDY0084');
    expect(text(update('declare revalidation lax; delete node //b'))).to.equal('<a x="1"><c/></a>');
  });

  it('shows both updates of a conflict', () => {
    const error = failure('rename node //b as "p",\nrename node //b as "q"');
    expect(error).to.include({ code: 'XUDY0015', hint: 'the other update is at line 1, column 1' });
    expect(error.location.line).to.equal(2);
  });

  it('finds a new version by any object that stands for the document, and keeps it when another form is asked for', () => {
    const source = parseXml(XML, { baseUri: 'file:///d/a.xml' });
    const result = compileQuery('delete node //b').run({ source });
    const version = result.updated.get(source);
    result.toSequence();
    expect([...result.updated.keys()][0]).to.equal(source);
    expect(result.updated.get(evaluate('/', { context: source }).toJS()[0])).to.equal(version);
    expect(result.updated.has(evaluate('/a', { context: source }).toJS()[0])).to.equal(false);
    expect(version.baseUri).to.equal('file:///d/a.xml');
  });

  it('puts nodes as they are after the updates, even over a document that was read', () => {
    const source = parseXml(XML, { baseUri: 'file:///d/a.xml' });
    const query = `put(/, 'a.xml'), delete node //b, rename node //b as 'n', put(//b, 'b.xml',
      <serialization-parameters xmlns="http://www.w3.org/2010/xslt-xquery-serialization"><method value="text"/></serialization-parameters>)`;
    const { documents } = compileQuery(query, { baseUri: 'file:///d/q.xq' }).run({ source });
    expect(text(documents.get('file:///d/a.xml').toNode())).to.equal('<a x="1"><c/></a>');
    expect(String(documents.get('file:///d/b.xml'))).to.equal('t');
  });

  it('keeps the IDs of a DTD, and the whitespace that it hides from the query', () => {
    const xml = '<!DOCTYPE a [<!ELEMENT a (b*)><!ATTLIST b k ID #IMPLIED>]><a>\n <b k="p"/>\n <b k="q"/>\n</a>';
    const version = update('replace value of node /a/node()[2]/@k with "r"', xml);
    expect(text(version)).to.equal('<a>\n <b k="p"/>\n <b k="r"/>\n</a>');
    expect(evaluate('count(id("r"))', { context: version }).toJS()).to.deep.equal([1]);
  });

  it('needs no stack for a deep document, or for a deep recursion', () => {
    const deep = '<a>'.repeat(20000) + '</a>'.repeat(20000);
    const renamed = update('rename node (//a)[last()] as "n"', deep);
    expect(evaluate('count(//n/ancestor::a)', { context: renamed }).toJS()).to.deep.equal([19999]);
    const recursion = `declare %updating function local:f($n, $i) {
      if ($i = 0) then () else (local:f($n, $i - 1), insert node <n/> into $n) };`;
    expect(value(`${recursion} count((/a transform with { local:f(., 3000) })/n)`)).to.equal('3000');
  });

  it('applies the updates at once as it would one by one, from the last target to the first', () => {
    const { tree } = fc.letrec((tie) => ({
      tree: fc
        .array(fc.oneof({ maxDepth: 3 }, fc.constant('t'), tie('tree')), { maxLength: 3 })
        .map((parts) => `<e>${parts.join('')}</e>`),
    }));
    const actions = [
      'delete node $',
      'rename node $ as "n"',
      'replace node $ with ("x", <r/>)',
      'replace value of node $ with "v"',
      'insert node <i/> before $',
      'insert node "y" after $',
      'insert node <i/> as first into $',
    ];
    const property = fc.property(
      tree,
      fc.array(fc.constantFrom(...actions), { minLength: 1, maxLength: 8 }),
      (inner, chosen) => {
        const xml = `<top>${inner}</top>`;
        const steps = chosen.map((action, i) => `(for $e in (//e)[${i + 1}] return ${action.replace('$', '$$e')})`);
        const oneByOne = steps.reduceRight((sofar, step) => text(update(step, sofar)), xml);
        expect(text(update(steps.join(', '), xml))).to.equal(text(parseXml(oneByOne)));
      },
    );
    fc.assert(property, { seed: 18, numRuns: 40 });
  });
});

import { expect } from 'chai';
import { evaluate, parseXml } from '../../../src/node/index.js';

const SOURCE = `<!DOCTYPE r [<!ATTLIST a id ID #IMPLIED to IDREFS #IMPLIED>]>
<r xml:lang="en-GB" xmlns:p="urn:p"><a id="x" to="y x"><p:b/></a><a id="y">t<!--c--></a></r>`;
const FILES = {
  '/a.xml': '<a/>',
  '/a.json': '{"n": [1, null]}',
  '/wide.json': Buffer.from('"a\u0001"', 'utf16le'),
  '/lines.txt': 'one\r\ntwo\n\n',
  '/latin.txt': Uint8Array.of(0xe9),
  '/control.txt': 'a\n\u0001',
};

function run(xpath, options) {
  const resolve = (url) => FILES[url.pathname];
  return evaluate(`string-join((${xpath}), ' ')`, {
    context: parseXml(SOURCE),
    baseUri: 'mem:/',
    resolve,
    ...options,
  }).toJS()[0];
}

function gives(cases) {
  for (const [xpath, expected] of Object.entries(cases))
    it(`${xpath} is ${expected}`, () => expect(run(xpath)).to.equal(expected));
}

function fails(cases) {
  for (const [xpath, code] of Object.entries(cases)) {
    it(`${xpath} fails with ${code}`, () =>
      expect(() => run(xpath))
        .to.throw()
        .with.property('code', code));
  }
}

describe('functions on nodes', () => {
  gives({
    '//*:b ! (name(), local-name(), namespace-uri(), lang("EN"), lang("e"))': 'p:b b urn:p true false',
    '(//*:b, //comment(), (//@id)[2]) ! path()':
      '/Q{}r[1]/Q{}a[1]/Q{urn:p}b[1] /Q{}r[1]/Q{}a[2]/comment()[1] /Q{}r[1]/Q{}a[2]/@id',
    'innermost(//*) ! name(), outermost((//a, //*:b, //@*)) ! name()': 'p:b a xml:lang a a',
    'id(("y nothing", "x"))/@id, idref("y") ! name()': 'x y to',
    'let $all := (/, //node(), //@*, //namespace::*) return count(distinct-values($all ! generate-id())) = count($all)':
      'true',
  });

  it('generates the same IDs in every run', () => {
    expect(run('generate-id(//*:b)')).to.equal(run('generate-id(//*:b)'));
  });
});

describe('functions on sequences', () => {
  gives({
    'subsequence(1 to 5, 1.5, 2), remove(1 to 3, 2), insert-before((1, 2), 9, 0)': '2 3 1 3 1 2 0',
    'count(subsequence((1 to 5) ! string(), 0e0 div 0))': '0',
    'subsequence(reverse(1 to 1000000000000), 2, 2), count(tail(1 to 1000000000000))':
      '999999999999 999999999998 999999999999',
    'subsequence((1 to 1000000000000) ! (. * 2), 2, 2), head(tail((1 to 1000000000000)[. mod 3 = 0]))': '4 6 6',
    'distinct-values((1, 1.0, "1", 0e0 div 0, xs:float("NaN"))), index-of((1, "a", 1e0), 1)': '1 1 NaN 1 3',
    'sort((2, 0e0 div 0, 1)), sort(("bb", "a", "cc"), (), function($s) { -string-length($s) })': 'NaN 1 2 bb cc a',
    "deep-equal(parse-xml(\"<a x='1' y='2'><!--c--></a>\"), parse-xml(\"<a y='2' x='1'/>\"))": 'true',
    'fold-right(1 to 3, "", concat#2), for-each-pair(1 to 9, (1, 2), math:pow#2)': '123 1 4',
  });
  fails({ 'exactly-one(//a)': 'FORG0005', 'deep-equal(abs#1, 1)': 'FOTY0015', 'apply(abs#1, [1, 2])': 'FOAP0001' });
});

describe('functions on maps and arrays', () => {
  const large = 'map:merge((1 to 99) ! map { .: . })';
  gives({
    [`map:merge((map { 1: "a" }, ${large}, map { 1: "z" }), map { "duplicates": "combine" })?1`]: 'a 1 z',
    [`map:merge((map { 1: "a" }, ${large}, map { 1: "z" })) ! (?1, map:size(.))`]: 'a 99',
    'map:merge((1 to 4) ! map { . mod 2: . }, map { "duplicates": "combine" })?*': '1 3 2 4',
    'map:find([map { "k": map { "k": 1 } }, map { "k": 2 }], "k")?*[. instance of xs:integer]': '1 2',
    'array:flatten(([1, ([2, []], 3)], 0)), array:remove([1, 2, 3], (3, 1, 3))?*': '1 2 3 0 2',
    [`${large}[. instance of map(xs:integer, xs:integer)] ! (map:put(., 0, 0), map:put(., 0, ""), map:put(., "", 0))
      ! (. instance of map(xs:integer, xs:integer))`]: 'true false false',
    'array { 1 to 99 }[. instance of array(xs:integer)] ! (array:put(., 1, 0), array:append(., ""), array:join(([""], .))) ! (. instance of array(xs:integer))':
      'true false false',
    'fold-left(1 to 99, [], array:append#2) => array:remove(1) => array:subarray(97)': '98 99',
  });
  fails({
    'map:merge((map { 1: 1 }, map { 1.0: 2 }), map { "duplicates": "reject" })': 'FOJS0003',
    'map:merge((), map { "duplicates": "keep" })': 'FOJS0005',
    'array:subarray([1], 1, 2)': 'FOAY0001',
    'array:subarray([1], 1, -1)': 'FOAY0002',
  });
});

describe('functions on resources', () => {
  gives({
    'doc("a.xml") is doc("./a.xml"), doc-available("none.xml"), doc-available("%")': 'true false false',
    'json-doc("wide.json")': 'a\uFFFD',
    'json-doc("a.json")?n => array:size()': '2',
    'unparsed-text-lines("lines.txt") ! string-length(), unparsed-text("latin.txt", "ISO-8859-1")': '3 3 0 é',
  });
  fails({
    'unparsed-text("none.txt")': 'FOUT1170',
    'unparsed-text("control.txt")': 'FOUT1190',
    'parse-xml("<a>")': 'FODC0006',
    'error(QName("urn:e", "e:mine"), "why")': 'mine',
  });

  it('sends fn:trace to the host', () => {
    const lines = [];
    expect(run('trace((1, //*:b), "seen")[1]', { onTrace: (line) => lines.push(line) })).to.equal('1');
    expect(lines).to.deep.equal(['seen: (1, /r/a[1]/p:b)']);
  });
});

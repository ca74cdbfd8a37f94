import { expect } from 'chai';
import fc from 'fast-check';
import { XPathError } from '../../src/base/error.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { Axis } from '../../src/tree/kinds.js';
import { ChunkedParser, parseFragment } from '../../src/xml/parse.js';
import { along, documents, element, failure, OPTIONS, parse, place, show } from './support.js';

describe('the XML parser', () => {
  const TREES = [
    ['<a x = "1" y=\'"\'>t<b/><!--c--><?p  d ?></a >', `a(@x=1 @y=" 't' b() !c ?p=d )`],
    ['<a>1&lt;<![CDATA[&]]>&#x1F600;2<b>3</b>4<![CDATA[]]></a>', "a('1<&😀2' b('3') '4')"],
    ['<a x="1\r\n2\t&#10;">\r\r\n&#13;</a>', "a(@x=1 2 \n '\n\n\r')"],
    ['<p:a p:x="1" x="2" xmlns:p="u" xmlns="v"><b><b xmlns=""/></b></p:a>', 'Q{u}a(@Q{u}x=1 @x=2 Q{v}b(b()))'],
    ['<a xmlns:p="u"><p:b/><p:b xmlns:p="v"/><p:b/></a>', 'a(Q{u}b() Q{v}b() Q{u}b())'],
    ['<xmlns xmlns="u"><?xmlns d?><xmlns xmlns=""/></xmlns>', 'Q{u}xmlns(?xmlns=d xmlns())'],
    ['<a xml:id=" i  j "/>', 'a(@Q{http://www.w3.org/XML/1998/namespace}id=i j)'],
    ['<__proto__ constructor="1" xmlns:toString="u"><toString:x/></__proto__>', '__proto__(@constructor=1 Q{u}x())'],
    ['\ufeff<?xml version="1.0" encoding="UTF-16"?><é𐀀/>', 'é𐀀()'],
    ['<?xml version="1.1"?><a xmlns:p="u"><b xmlns:p="">&#1;\r\x85\u2028</b></a>', "a(b('\x01\n\n'))"],
  ];
  for (const [text, tree] of TREES) it(`reads ${JSON.stringify(text)}`, () => expect(show(parse(text))).to.equal(tree));

  const ERRORS = [
    ['', '1:1', /document is empty/],
    ['<a>\n  R & D</a>', '2:5', /bare "&".*&amp;/],
    ['<a x="?a=1&b=2"/>', '1:11', /bare "&"/],
    ['<a>&nbsp;</a>', '1:4', /&nbsp; is not declared.*&#160;/],
    ['\n\n<?xml version="1.0"?><a/>', '3:1', /blank lines/],
    ['<a/>\n<b/>', '2:1', /only one root element, but <b>/],
    ['<a/>x', '1:5', /after the root element/],
    ['<!doctype html><p>', '1:1', /HTML page.*--html/],
    ['<html><br></html>', '1:11', /<\/html> does not match the element <br> of line 1.*--html/],
    ['{"a": 1}', '1:1', /JSON/],
    ['orders.xml', '1:1', /name of a file/],
    ['<a>\n<b>\n', '3:1', /before the element <b> of line 2 is closed/],
    ['<a></ab>', '1:4', /<\/ab> does not match/],
    ['<a>1 < 2</a>', '1:7', /&lt;/],
    ['<a x=1/>', '1:6', /value of x in quotes/],
    ['<a x="<"/>', '1:7', /cannot hold "<"/],
    ['<a x="1" x="2"/>', '1:10', /x is repeated/],
    ['<a xmlns:p="u" xmlns:q="u" p:x="" q:x=""/>', '1:1', /q:x is repeated/],
    ['<a p:x="1"/>', '1:4', /prefix "p" of p:x is not declared/],
    ['<a xmlns:p=""/>', '1:4', /cannot be undeclared/],
    ['<a:b:c/>', '1:2', /not a qualified name/],
    ['<a>\x01</a>', '1:4', /U\+0001 is not allowed/],
    ['<a>\ud800</a>', '1:4', /U\+D800/],
    ['<a>😀😀\udc00</a>', '1:8', /U\+DC00/],
    ['<a>&#0;</a>', '1:4', /does not allow/],
    ['<a>]]></a>', '1:4', /cannot hold "]]>"/],
    ['<a><!-- -- --></a>', '1:9', /cannot hold "--"/],
  ];
  for (const [text, where, message] of ERRORS) {
    it(`explains ${JSON.stringify(text)}`, () => {
      const error = failure(() => parse(text));
      expect([error.code, error.location.uri, place(error.location)]).to.eql(['FODC0002', OPTIONS.documentUri, where]);
      expect(`${error.message} ${error.hint}`).to.match(message);
    });
  }

  it('reads fragments', () => {
    expect(show(parseFragment('<?xml encoding="utf-8"?>t<a/><b/> ', OPTIONS))).to.equal("'t' a() b() ' '");
    expect(show(parseFragment('', OPTIONS))).to.equal('');
    for (const text of ['<!DOCTYPE a><a/>', '</a>', '<a>']) failure(() => parseFragment(text, OPTIONS));
  });

  it('points into the source, and shares the namespaces that siblings repeat', () => {
    const document = parse('<a x="1">t<b xmlns="u">u</b><b xmlns="u"/></a>');
    expect(document.tree.strings).to.have.length(2);
    expect(document.tree.store.namespaceMaps).to.have.length(2);
  });

  it('reads 10,000 levels, and stops at the limit', () => {
    const text = `${'<a>'.repeat(10_000)}<z/>${'</a>'.repeat(10_000)}`;
    expect(along(element(parse(text), 'z'), Axis.Ancestor)).to.have.length(10_001);
    const error = failure(() => parse(text, { limits: { ...DEFAULT_LIMITS, documentDepth: 10_000 } }));
    expect(error.message).to.contain('documentDepth');
  });

  it('reads more names and rows than it first makes room for', () => {
    const names = Array.from({ length: 20_000 }, (_, i) => `n${i % 5000}`);
    const root = element(parse(`<r>${names.map((name) => `<${name}/>`).join('')}</r>`), 'r');
    expect(along(root, Axis.Child).map(({ name }) => name.key)).to.eql(names);
  });

  function inChunks(content, sizes) {
    const parser = new ChunkedParser(OPTIONS);
    for (let at = 0, i = 0; at < content.length; i++) {
      const chunk = content.slice(at, (at += sizes[i % sizes.length]));
      parser.write(chunk);
      chunk.fill?.(0);
    }
    return parser.end();
  }
  const chunkSizes = fc.array(fc.integer({ min: 1, max: 60 }), { minLength: 1 });
  const describeAll = (document) => [
    show(document),
    ...along(document, Axis.Descendant)
      .filter((node) => node.hasChildren)
      .map((node) => place(node.locate())),
  ];

  it('gives the same tree and places for any chunking', () => {
    const property = fc.property(
      documents,
      chunkSizes,
      fc.constantFrom('', 'utf8', 'utf16le'),
      (short, sizes, encoding) => {
        // Bytes are held back until the encoding is known, so the document starts with more than that many.
        const text = short.replace('<!--', `<!--${' '.repeat(1100)}`);
        const content = encoding === '' ? text : new Uint8Array(Buffer.from(`\ufeff${text}`, encoding));
        expect(describeAll(inChunks(content, sizes))).to.eql(describeAll(parse(text)));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  it('normalizes line ends in chunks of bytes as in text', () => {
    const ends = fc.array(fc.constantFrom('\r', '\n', '\x85', '\u2028', 'x', '<b/>'));
    const property = fc.property(ends, fc.constantFrom('1.0', '1.1'), chunkSizes, (parts, version, sizes) => {
      const text = `<?xml version="${version}"?><a>${parts.join('')}</a>`;
      expect(show(inChunks(new Uint8Array(Buffer.from(text)), sizes))).to.equal(show(parse(text)));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  it('places errors in later chunks', () => {
    const start = `<a>${'<b/>\n'.repeat(500)}<b/>x`;
    expect(place(failure(() => inChunks(`${start}&</a>`, [7])).location)).to.equal('501:6');
    expect(
      place(failure(() => inChunks(new Uint8Array(Buffer.from(`${start}é</a>`, 'latin1')), [7])).location),
    ).to.equal('501:6');
  });

  it('gives a tree or an XPathError for a mutated document, whole or in chunks alike', () => {
    const outcome = (action) => {
      try {
        return show(action());
      } catch (error) {
        if (!(error instanceof XPathError) || error.location === undefined) throw error;
        return error.code;
      }
    };
    const edits = fc.array(fc.tuple(fc.nat(), fc.nat(4), fc.constantFrom('', ...'<>&;%"\'[]!?-/:= #x\0')), {
      minLength: 1,
      maxLength: 3,
    });
    const property = fc.property(documents, edits, chunkSizes, (original, changes, sizes) => {
      const text = changes.reduce(
        (s, [at, cut, put]) => s.slice(0, at % s.length) + put + s.slice((at % s.length) + cut),
        original,
      );
      expect(outcome(() => inChunks(text, sizes))).to.equal(outcome(() => parse(text)));
    });
    fc.assert(property, { seed: 2, numRuns: 600 });
  });
});

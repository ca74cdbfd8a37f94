import { expect } from 'chai';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { compile } from '../../src/node/index.js';
import { KeptParses } from '../../src/xml/kept-parses.js';
import { parseDocument } from '../../src/xml/parse.js';
import { failure, main } from '../api/support.js';

describe('a document that a stylesheet reads in every run', () => {
  const reader = (xpath) => {
    const text = main(
      `<xsl:value-of select="doc('http://example.invalid/d.xml')/(${xpath})"/>`,
      '<xsl:output method="text"/>',
    );
    const sheet = compile(text);
    return (files, options) =>
      sheet.transform({ resolve: (url) => files[url.pathname.slice(1)], ...options }).toString();
  };

  it('is seen to change, even within the same buffer', () => {
    const read = reader('.');
    const bytes = Buffer.from('<a>1</a>');
    expect([read({ 'd.xml': bytes }), read({ 'd.xml': bytes })]).to.eql(['1', '1']);
    bytes.write('2', 3);
    expect([read({ 'd.xml': bytes }), read({ 'd.xml': '<a>3</a>' })]).to.eql(['2', '3']);
  });

  it('is seen to change in its DTD', () => {
    const read = reader('.');
    const given = (value) => ({ 'd.xml': '<!DOCTYPE a SYSTEM "e.dtd"><a>&e;</a>', 'e.dtd': `<!ENTITY e "${value}">` });
    expect([read(given('x')), read(given('y'))]).to.eql(['x', 'y']);
  });

  it('is read under the access, the limits and the options of each run', () => {
    const read = reader("id('i')/@n/string(), document-uri(.)");
    const files = { 'd.xml': '<!DOCTYPE a [<!ATTLIST b i ID #IMPLIED n CDATA "5">]><a><b i="i"/></a>' };
    expect([read(files), read(files)]).to.eql(Array(2).fill('5 http://example.invalid/d.xml'));
    expect(failure(() => read({}, { access: 'none' })).code).to.equal('FODC0002');
    expect(read(files, { dtdDefaults: false })).to.equal('http://example.invalid/d.xml');
    expect(failure(() => read(files, { dtdDefaults: false, limits: { documentDepth: 1 } })).message).to.match(
      /nesting/,
    );
  });

  it('is parsed once, into new nodes each time, as long as there is room', () => {
    const kept = new KeptParses();
    let count = 0;
    const parse = (baseUri, text) =>
      kept.parse(text, { baseUri, limits: DEFAULT_LIMITS }, (options) => (count++, parseDocument(text, options)));
    expect(parse('a', '<a/>').isSame(parse('a', '<a/>'))).to.equal(false);
    expect(count).to.equal(1);
    for (const uri of ['b', 'c', 'b', 'c']) parse(uri, `<a>${'x'.repeat(1.5e6)}</a>`);
    expect(count).to.equal(4);
  });
});

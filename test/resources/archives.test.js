import { expect } from 'chai';
import fc from 'fast-check';
import { strToU8, zipSync } from 'fflate';
import { createLibrary } from '../../src/api/library.js';
import { compile, evaluate, XPathError } from '../../src/node/index.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { failure, main, stylesheet, temporaryFiles } from '../api/support.js';

const zip = (files, level = 6) =>
  zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)])), {
    level,
    mtime: '2020-02-02',
  });

const BOOK = zip({
  'text/': '',
  'text/é #1.xml': '<a href="../top.xml">one</a>',
  'text/entity.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "../note.txt">]><a>&e;</a>',
  'top.xml': '<a>top</a>',
  '_rels/.rels': '<a>rels</a>',
  'note.txt': 'note',
  'xsl/main.xsl': main('<xsl:value-of select="$v, document(\'/top.xml\')"/>', '<xsl:import href="../lib.xsl"/>'),
  'lib.xsl': stylesheet('<xsl:variable name="v" select="\'imported\'"/>'),
});

describe('a zip archive', () => {
  const url = temporaryFiles({
    'a b/book.docx': BOOK,
    'stored.zip': zip({ 'a.txt': 'stored' }, 0),
    'zeros.zip': zip({ 'a.txt': '0'.repeat(600), 'b.txt': '0'.repeat(600) }),
    'plain.xml': '<a/>',
    'grammar.jar': zip({
      'catalog.xml':
        '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><system systemId="urn:a" uri="a.dtd"/></catalog>',
      'a.dtd': '<!ENTITY % more SYSTEM "more.ent">%more;',
      'more.ent': '<!ENTITY word "mapped">',
    }),
  });
  const entry = (path, archive = 'a b/book.docx') => `jar:${url(archive)}!/${path}`;
  const run = (xpath, options) => String(evaluate(xpath, { access: 'files', ...options })).replaceAll('\n', ' ');
  const served = (bytes) => ({ access: 'none', resolve: ({ href }) => (href === 'urn:upload' ? bytes : undefined) });

  it('gives documents and text, and resolves references within itself', () => {
    const one = `doc('${entry('text/é %231.xml')}')`;
    expect(
      run(`${one} ! (string(), doc(resolve-uri(a/@href, base-uri())) ! string(), doc(document-uri()) is .)`),
    ).to.equal('one top true');
    expect(run(`unparsed-text('${entry('note.txt')}'), unparsed-text('${entry('a.txt', 'stored.zip')}')`)).to.equal(
      'note stored',
    );
    expect(run(`resolve-uri('../../../x', '${entry('text/a.xml')}')`)).to.equal(entry('x'));
  });

  it('holds modules, entities, catalogs and DTDs', () => {
    expect(String(compile(new URL(entry('xsl/main.xsl'))).transform({}))).to.equal('imported top');
    const { parseXml } = createLibrary(NODE_PLATFORM);
    expect(parseXml(new URL(entry('text/entity.xml'))).stringValue).to.equal('note');
    const catalogs = [entry('catalog.xml', 'grammar.jar')];
    expect(parseXml('<!DOCTYPE a SYSTEM "urn:a"><a>&word;</a>', { catalogs }).stringValue).to.equal('mapped');
  });

  it('is a collection', () => {
    const strings = (uri) => run(`collection('${uri}') ! string()`);
    expect(strings(`${url('a b/book.docx')}?select=*.(xml|rels)`)).to.equal('one note top rels');
    expect(strings(`${url('a b/book.docx')}?select=*.xml;recurse=no`)).to.equal('top');
    expect(strings(entry('text?select=é*'))).to.equal('one');
    expect(run(`uri-collection('${entry('?select=*1.xml')}')`)).to.equal(entry('text/%C3%A9%20%231.xml'));
  });

  it('is under access as its own URL is', () => {
    const top = `string(doc('${entry('top.xml')}'))`;
    expect(run(top, { access: [url('a b/')] })).to.equal('top');
    expect(failure(() => run(top, { access: [url('other/')] })).message).to.contain('book.docx is not allowed');
    expect(run("string(doc('jar:urn:upload!/top.xml'))", served(BOOK))).to.equal('top');
  });

  it('is not open to a source because the stylesheet has read it', () => {
    const source = `&lt;!DOCTYPE a [&lt;!ENTITY e SYSTEM &quot;${entry('note.txt')}&quot;>]>&lt;a>&amp;e;&lt;/a>`;
    const text = main(`<xsl:value-of select="doc('${entry('top.xml')}'), parse-xml('${source}')"/>`);
    const { compile: compileOpen } = createLibrary({ ...NODE_PLATFORM, isOpen: () => true });
    expect(failure(() => String(compileOpen(text).transform({}))).message).to.contain('is not allowed');
  });

  it('expands only so far in one call', () => {
    const limits = { archiveExpansion: 1000 };
    expect(run(`string-length(unparsed-text('${entry('a.txt', 'zeros.zip')}'))`, { limits })).to.equal('600');
    expect(failure(() => run(`collection('${url('zeros.zip')}?on-error=ignore')`, { limits })).message).to.contain(
      'archiveExpansion',
    );
  });

  it('gives no more than an entry declares', () => {
    const bytes = Buffer.from(zip({ 'a.txt': '0'.repeat(100_000) }));
    bytes.writeUInt32LE(10, bytes.indexOf('PK\x01\x02') + 24);
    expect(failure(() => run("unparsed-text('jar:urn:upload!/a.txt')", served(bytes))).message).to.contain('damaged');
  });

  it('says why an entry cannot be had', () => {
    const reason = (uri) => failure(() => run(`doc('${uri}')`)).message;
    expect(reason(entry('none.xml'))).to.contain('no such entry');
    expect(reason(entry('a.xml', 'plain.xml'))).to.contain('not a zip archive');
    expect(reason('jar:book.docx!/a.xml')).to.match(/not a valid URL|absolute URL/);
    expect(reason(`jar:${entry('in.zip')}!/a.xml`)).to.contain('within an archive');
    const library = createLibrary({ ...NODE_PLATFORM, inflate: undefined });
    expect(failure(() => library.parseXml(new URL(entry('top.xml')))).message).to.contain(
      'cannot be read in this build',
    );
  });

  it('gives the right text or an error, whichever byte is damaged', () => {
    const whole = zip({ 'a.txt': 'some text, some text, some text' });
    const property = fc.property(fc.nat(whole.length - 1), fc.nat(255), (at, byte) => {
      let text;
      try {
        text = run("unparsed-text('jar:urn:upload!/a.txt')", served(whole.with(at, byte)));
      } catch (error) {
        return error instanceof XPathError && /^(FOUT1170|JUTE0001)$/.test(error.code);
      }
      return text === 'some text, some text, some text';
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });
});

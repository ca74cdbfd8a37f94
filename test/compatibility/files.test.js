import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { success, textXsl, workspace } from '../cli/helpers.js';
import { failure, temporaryFiles } from '../api/support.js';

const bytes = (hex) => Buffer.from(hex, 'hex');
const utf16 = (text) => Buffer.from(`\ufeff${text}`, 'utf16le');

/** The label, a sample, and a function that encodes a text in which only the sample is beyond ASCII. */
const ENCODINGS = [
  ['UTF-8', 'é€', (text) => Buffer.from(text)],
  ['utf8', 'é€', (text) => Buffer.from(`\ufeff${text}`)],
  ['UTF-16', 'é€', utf16],
  ['utf-16', 'é€', (text) => utf16(text).swap16()],
  ...[
    ['Latin-1', 'é\u0092', 'e992'],
    ['ISO_8859-2', 'ł', 'b3'],
    ['iso-8859-15', '€', 'a4'],
    ['Cp1252', '€’', '8092'],
    ['windows-1251', 'Ж', 'c6'],
    ['SJIS', '表', '955c'],
    ['EUC-JP', '表', 'c9bd'],
    ['euc_kr', '한', 'c7d1'],
    ['GBK', '中', 'd6d0'],
    ['Big5', '中', 'a4a4'],
  ].map(([label, sample, hex]) => [
    label,
    sample,
    (text) => Buffer.from(text.replaceAll(sample, bytes(hex).toString('latin1')), 'latin1'),
  ]),
];

const ECHO = textXsl('<xsl:value-of select="."/>', '', '1.0');
const echo = (source) => compile(ECHO).transform({ source }).toString();

describe('files as they are saved', () => {
  for (const [label, sample, encode] of ENCODINGS) {
    describe(`in ${label}`, () => {
      const folder = 'my files #1/100% é/';
      const declared = (text) => encode(`<?xml version="1.0" encoding="${label}"?>${text}`);
      const urlOf = temporaryFiles({
        [`${folder}a.xsl`]: declared(textXsl(`${sample}|{.}|{unparsed-text('a.txt', '${label}')}`)),
        [`${folder}a.xml`]: declared(`<!DOCTYPE a [<!ENTITY e SYSTEM "%C3%A9 b.ent">]>\r\n<a>${sample}\r\n\r&e;</a>`),
        [`${folder}é b.ent`]: declared(sample),
        [`${folder}a.txt`]: encode(sample),
      });
      it('reads a stylesheet, a source, an entity and a text', () => {
        const result = compile(urlOf(`${folder}a.xsl`)).transform({ source: urlOf(`${folder}a.xml`) });
        expect(result.toString()).to.equal(`${sample}|${sample}\n\n${sample}|${sample}`);
      });
    });
  }

  it('takes a string as already decoded', () => {
    expect(echo('<?xml version="1.0" encoding="Shift_JIS"?><a>é</a>')).to.equal('é');
  });

  it('gives the place and the likely encoding of bytes that do not fit', () => {
    const { message, hint, location } = failure(() => echo(Buffer.from('<a>\ncafé au lait</a>', 'latin1')));
    expect(`${message} ${hint}`).to.match(/windows-1252|ISO-8859-1/);
    expect(location).to.include({ line: 2, column: 4 });
  });

  it('passes over a DTD at a web address', () => {
    expect(echo('<!DOCTYPE a SYSTEM "http://dtd.invalid/a.dtd"><a>b</a>')).to.equal('b');
  });

  it('reads XML 1.1', () => expect(echo('<?xml version="1.1"?><a>b\u0085c</a>')).to.equal('b\nc'));

  const NEAR_MISSES = [
    ['<a>fish & chips</a>', /&amp;/],
    ['<a>&nbsp;</a>', /&#160;|&#xA0;/i],
    ['\n\n<?xml version="1.0"?><a/>', /declaration/],
    ['<a/><b/>', /one root|second root|one outermost/],
    ['<!doctype html><p>a<br>', /HTML/],
    ['{"a": 1}', /JSON/],
  ];
  for (const [source, cause] of NEAR_MISSES) {
    it(`names what is wrong with ${JSON.stringify(source)}`, () => {
      const { message, hint } = failure(() => echo(source));
      expect(`${message} ${hint}`).to.match(cause);
    });
  }
});

describe('files as they are saved, through the command', function () {
  this.timeout(30_000);
  let space;
  before(() => {
    space = workspace({
      'echo #1.xsl': ECHO,
      'json.xsl': textXsl('').replace('match="/">', 'match=".">{?a}'),
      'a.json': utf16('{"a": "é"}\r\n'),
      'a.html': '<title>a</title><p>b&nbsp;<br>c',
      'catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
        <public publicId="-//Mill//DTD A//EN" uri="dtd/a.dtd"/></catalog>`,
      'dtd/a.dtd': '<!ENTITY e "é">',
      '100% é/a.xml': `<!DOCTYPE a PUBLIC "-//Mill//DTD A//EN" "http://dtd.invalid/a.dtd">
        <a>&e;<include xmlns="http://www.w3.org/2001/XInclude" href="b c.xml"/></a>`,
      '100% é/b c.xml': '<b>b</b>',
    });
  });
  const call = ['--xinclude', 'echo #1.xsl', '100% é/a.xml'];

  it('uses --catalog and --xinclude', () => {
    expect(space.jute(['--catalog', 'catalog.xml', ...call])).to.deep.equal(success('éb'));
  });

  it('uses XML_CATALOG_FILES', () => {
    const env = { ...process.env, XML_CATALOG_FILES: 'catalog.xml' };
    expect(space.jute(call, { env })).to.deep.equal(success('éb'));
  });

  it('reads HTML, and JSON in UTF-16', () => {
    expect(space.jute(['--html', 'echo #1.xsl', 'a.html'])).to.deep.equal(success('ab\u00a0c'));
    expect(space.jute('--json json.xsl a.json')).to.deep.equal(success('é'));
  });
});

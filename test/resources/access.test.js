import { once } from 'node:events';
import { symlinkSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { createLibrary } from '../../src/api/library.js';
import { compile, evaluate, parseXml } from '../../src/node/index.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { failure, main, rejection, stylesheet, temporaryFiles } from '../api/support.js';

const READER = main('<xsl:value-of select="doc($uri)"/>', '<xsl:param name="uri"/>');
const withEntity = (uri) => `<!DOCTYPE a [<!ENTITY e SYSTEM "${uri}">]><a>&e;</a>`;
const withInclude = (attributes) => `<a><include xmlns="http://www.w3.org/2001/XInclude" ${attributes}/></a>`;

function expectRefusal(error) {
  expect(error.message).to.contain('is not allowed');
  expect(error.hint).to.contain('access');
}

describe('access to files', () => {
  const url = temporaryFiles({
    'open/read.xsl': READER,
    'open/a #%é.xml': '<a>open</a>',
    'open/inside.xml': withEntity('deep/part.txt'),
    'open/deep/part.txt': 'part',
    'open/climbs.xml': withEntity('../open-not/secret.xml'),
    'open/links.xml': withEntity('link/secret.xml'),
    'open/includes.xml': withInclude('href="inside.xml" xpointer="xpointer(/a)"'),
    'open/includes-secret.xml': withInclude('href="../open-not/secret.xml"'),
    'open-not/secret.xml': '<a>secret</a>',
    'open-not/module.xsl': stylesheet(''),
    'many/1.xml': '<a>1</a>',
    'many/2.json': '{ "n": 2 }',
    'many/more/3.xml': '<a>3</a>',
    'dtd/catalog.xml': `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">
      <public publicId="-//T//DTD A//EN" uri="a.dtd"/></catalog>`,
    'dtd/a.dtd': '<!ENTITY % more SYSTEM "more.ent">%more;',
    'dtd/more.ent': '<!ENTITY word "mapped">',
  });
  before(() => symlinkSync(url('open-not'), url('open/link')));
  const read = (sheet, uri, options) => String(sheet.transform({ params: { uri: String(uri) }, ...options }));

  it('lets a stylesheet from a file read files, and one from text nothing', () => {
    expect(read(compile(url('open/read.xsl')), url('open/a #%é.xml'))).to.equal('open');
    expectRefusal(failure(() => read(compile(READER, { baseUri: url('open/read.xsl') }), url('open/a #%é.xml'))));
    const resolve = ({ pathname }) => (pathname.endsWith('.xsl') ? READER : undefined);
    expectRefusal(failure(() => read(compile(url('virtual.xsl'), { resolve }), url('open/a #%é.xml'))));
    expect(read(compile(READER, { access: 'files' }), url('open/a #%é.xml'))).to.equal('open');
    expectRefusal(failure(() => read(compile(url('open/read.xsl')), url('open/inside.xml'), { access: 'none' })));
  });

  it('holds every way of reading to a list of prefixes', () => {
    const options = { access: [url('open')], baseUri: url('open/') };
    expect(String(evaluate("unparsed-text('deep/part.txt')", options))).to.equal('part');
    for (const path of ['../open-not/', 'link/', '%2e%2e/open-not/', 'deep/../../open-not/']) {
      const secret = `${path}secret.xml`;
      const xpaths = [
        'doc($s)',
        'unparsed-text($s)',
        'json-doc($s)',
        'collection($p)',
        'uri-collection($p)',
        'parse-xml($e)',
      ];
      for (const xpath of xpaths) {
        const error = failure(() =>
          evaluate(xpath, { ...options, variables: { s: secret, p: path, e: withEntity(secret) } }),
        );
        expect(error.message, xpath).to.contain('is not allowed');
      }
      expect(evaluate(`doc-available('${secret}')`, options).toJS()).to.deep.equal([false]);
      const importer = stylesheet(`<xsl:import href="${path}module.xsl"/>`);
      expect(failure(() => compile(importer, options)).message).to.contain('is not allowed');
    }
  });

  it('does not tell whether a file that is not allowed exists', () => {
    expectRefusal(failure(() => evaluate(`doc('${url('missing.xml')}')`)));
  });

  it('lets a source read entities from its own folder only', () => {
    expect(parseXml(url('open/inside.xml')).stringValue).to.equal('part');
    for (const name of ['open/climbs.xml', 'open/links.xml']) {
      expectRefusal(failure(() => parseXml(url(name))));
      expectRefusal(failure(() => read(compile(url('open/read.xsl')), url(name))));
      expect(parseXml(url(name), { access: 'files' }).stringValue).to.equal('secret');
    }
    expectRefusal(failure(() => parseXml(withEntity('deep/part.txt'), { baseUri: url('open/inside.xml') })));
  });

  it('holds XInclude to the same folder', () => {
    expect(parseXml(url('open/includes.xml'), { xinclude: true }).stringValue).to.equal('part');
    expect(parseXml(url('open/includes.xml')).stringValue).to.equal('');
    expect(failure(() => parseXml(url('open/includes-secret.xml'), { xinclude: true })).message).to.contain(
      'is not allowed',
    );
  });

  it('skips a DTD that is not allowed, and takes one from a catalog', () => {
    const doctype = '<!DOCTYPE a PUBLIC "-//T//DTD A//EN" "urn:a.dtd">';
    expect(parseXml(`${doctype}<a>plain</a>`).stringValue).to.equal('plain');
    expect(parseXml(`${doctype}<a>&word;</a>`, { catalogs: [url('dtd/catalog.xml')] }).stringValue).to.equal('mapped');
  });

  it('tells the host which resources could be read without a catalog', () => {
    const asked = [];
    const library = createLibrary({ ...NODE_PLATFORM, catalogs: (plain) => (asked.push(plain?.href), []) });
    const file = url('open-not/secret.xml');
    library.parseXml(file);
    library.parseXml(`<!DOCTYPE a SYSTEM "${file}"><a/>`);
    library.parseXml(`<!DOCTYPE a PUBLIC "-//T//DTD A//EN" "${url('none.dtd')}"><a/>`, { access: 'files' });
    expect(asked).to.deep.equal([file.href, undefined, undefined]);
  });

  it('asks resolve first, and falls back on access', () => {
    const resolve = ({ href }) => ({ 'urn:text': '<a>text</a>', 'urn:url': url('open-not/secret.xml') })[href];
    const sheet = compile(READER, { resolve, access: 'none' });
    expect([read(sheet, 'urn:text'), read(sheet, 'urn:url')]).to.deep.equal(['text', 'secret']);
    expectRefusal(failure(() => read(sheet, url('open-not/secret.xml'))));
  });

  it('makes collections of folders', () => {
    const options = { access: 'files', baseUri: url('many/') };
    expect(String(evaluate("collection('.') ! (if (. instance of map(*)) then ?n else string())", options))).to.equal(
      '1\n2',
    );
    expect(String(evaluate("collection('.?select=*.xml;recurse=yes') ! string()", options))).to.equal('1\n3');
    expect(evaluate('collection()', { collection: () => [1, 'a'] }).toJS()).to.deep.equal([1, 'a']);
  });

  it('refuses an access that it does not understand', () => {
    for (const access of ['all', ['/tmp']]) expect(failure(() => evaluate('1', { access })).code).to.equal('JUTE0010');
  });
});

/** In a thread of its own, since a synchronous read blocks this one. It counts the requests for /closed/. */
const SERVER = `
  const { parentPort, workerData } = require('node:worker_threads');
  const server = require('node:http').createServer((request, response) => {
    const { pathname, searchParams } = new URL(request.url, 'http://127.0.0.1');
    if (pathname.includes('closed')) Atomics.add(workerData, 0, 1);
    if (searchParams.has('to')) return response.writeHead(302, { location: searchParams.get('to') }).end();
    if (pathname.endsWith('missing')) return response.writeHead(404).end();
    response.writeHead(200, { 'content-type': 'text/xml; charset=ISO-8859-1' }).end(Buffer.from('<a>é</a>', 'latin1'));
  });
  server.listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));`;

describe('access to the network', () => {
  const url = temporaryFiles({ 'read.xsl': READER, 'a.xml': '<a>file</a>' });
  const closedRequests = new Int32Array(new SharedArrayBuffer(4));
  let server, origin, sheet;
  before(async () => {
    server = new Worker(SERVER, { eval: true, workerData: closedRequests, execArgv: [] });
    origin = `http://127.0.0.1:${(await once(server, 'message'))[0]}`;
    sheet = compile(url('read.xsl'));
  });
  after(() => server.terminate());
  afterEach(() => expect(closedRequests[0], 'requests that were not allowed').to.equal(0));
  const options = (path) => ({ params: { uri: origin + path }, access: [`${origin}/open/`, url('')] });

  it('makes no request by default', () => {
    const uri = `${origin}/closed/a`;
    for (const access of [undefined, 'files'])
      expectRefusal(failure(() => sheet.transform({ params: { uri }, access })));
    expectRefusal(failure(() => parseXml(new URL(uri))));
    expect(parseXml(`<!DOCTYPE a SYSTEM "${uri}"><a>b</a>`).stringValue).to.equal('b');
  });

  it('reads what is allowed, in the encoding that the server declares', async () => {
    expect(String(sheet.transform(options('/open/a?to=b')))).to.equal('é');
    expect(String(await sheet.transformAsync(options('/open/a?to=b')))).to.equal('é');
    expect((await rejection(sheet.transformAsync(options('/open/missing')))).message).to.contain('404');
  });

  it('checks each redirect', async () => {
    expectRefusal(failure(() => sheet.transform(options('/open/a?to=/closed/b'))));
    expectRefusal(await rejection(sheet.transformAsync(options('/open/a?to=/closed/b'))));
    const toFile = await rejection(sheet.transformAsync(options(`/open/a?to=${url('a.xml')}`)));
    expect(toFile.message).to.contain('not a web address');
  });

  it('sees through escaped steps upwards', () => {
    for (const path of ['/open/../closed/a', '/open/..%2Fclosed/a', '/open-closed/a']) {
      expectRefusal(failure(() => sheet.transform(options(path))));
    }
  });
});

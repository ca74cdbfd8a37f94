import { expect } from 'chai';
import { PassThrough, Readable } from 'node:stream';
import { compile, compileAsync, parseXml } from '../../src/node/index.js';

const sheetOf = (select) =>
  `<o xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="${select}"/></o>`;
const bytesOf = (text) => new TextEncoder().encode(text);
const textOf = async (select, options) => (await compile(sheetOf(select)).transformAsync(options)).toNode().stringValue;
const failureOf = (options) => textOf('.', options).then(expect.fail, (error) => error);
const at = (url, response) => Object.defineProperty(response, 'url', { value: url });

const BODIES = {
  'an ArrayBuffer': (text) => bytesOf(text).buffer,
  'a Blob': (text) => new Blob([text]),
  'a Response': (text) => new Response(text),
  'a web stream': (text) => new Blob([text]).stream(),
  'a Node stream': (text) => Readable.from([Buffer.from(text)]),
  'a stream of text': (text) => Readable.from([...text]),
  'an iterable that uses its buffer again': async function* (text) {
    const buffer = Buffer.alloc(1);
    for (const byte of bytesOf(text)) yield buffer.fill(byte);
  },
};

describe('A source that must be waited for', () => {
  for (const [name, bodyOf] of Object.entries(BODIES)) {
    it(`is a stylesheet, a source or what resolve gives: ${name}`, async () => {
      const sheet = await compileAsync(bodyOf(sheetOf("., doc('db:/a'), doc('db:/b')")));
      const resolve = (url) => (url.pathname === '/a' ? bodyOf('<a>ä</a>') : Promise.resolve(bodyOf('<b>ö</b>')));
      const result = await sheet.transformAsync({ source: bodyOf('<in>é</in>'), resolve });
      expect([result.toString().endsWith('<o>é ä ö</o>'), result.toNode().stringValue]).to.eql([true, 'é ä ö']);
      expect(sheet.instrument().explain()).to.contain('db:/a');
    });
  }

  it('has the URL and the charset of its Response', async () => {
    const headers = { 'content-type': 'text/xml; charset=iso-8859-1' };
    const latin = () => at('db:/moved', new Response(Buffer.from('<a>é</a>', 'latin1'), { headers }));
    expect(await textOf('., base-uri(.)', { source: latin() })).to.equal('é db:/moved');
    expect(await textOf('base-uri(.)', { source: latin(), baseUri: 'db:/given' })).to.equal('db:/given');
    expect(await textOf("doc('db:/a') ! (., base-uri(.))", { source: '<in/>', resolve: latin })).to.equal(
      'é db:/moved',
    );
  });

  it('fails with the reason', async () => {
    const missing = await failureOf({ source: at('db:/x', new Response('<a/>', { status: 404 })) });
    expect([missing.code, missing.message]).to.eql([
      'FODC0002',
      'cannot read db:/x: the server answered with status 404',
    ]);
    const used = new Response('<a/>');
    await used.text();
    expect((await failureOf({ source: used })).message).to.contain('has been read already');
    const broken = new ReadableStream({ pull: (control) => control.error(new Error('cut')) });
    expect((await failureOf({ source: broken })).message).to.equal('cannot read the source: cut');
    expect((await failureOf({ source: Readable.from([1]) })).message).to.contain('must all be bytes');
    const resolve = () => new Response('', { status: 500 });
    expect(await textOf("doc-available('db:/a')", { source: '<in/>', resolve })).to.equal('false');
  });

  for (const [code, options] of [
    ['JUTE0001', () => ({ limits: { time: 15 } })],
    ['JUTE0012', () => ({ signal: AbortSignal.timeout(15) })],
  ]) {
    it(`is cancelled when the call ends with ${code}`, async () => {
      const ended = [];
      const stalled = new PassThrough();
      async function* endless() {
        try {
          for (;;) yield bytesOf(' ');
        } finally {
          ended.push('iterable');
        }
      }
      const alive = setInterval(() => {}, 1000);
      for (const source of [new ReadableStream({ cancel: () => ended.push('web') }), stalled, endless()]) {
        expect((await failureOf({ source, ...options() })).code).to.equal(code);
      }
      clearInterval(alive);
      await new Promise((resolve) => setTimeout(resolve, 5));
      expect([ended, stalled.destroyed]).to.eql([['web', 'iterable'], true]);
    });
  }

  it('is refused, unread, by a synchronous call', () => {
    const source = new Response('<a/>');
    const resolving = () => compile(sheetOf("doc('db:/a')")).transform({ source: '<in/>', resolve: () => source });
    for (const call of [() => parseXml(source), () => compile(source), resolving]) {
      expect(call).to.throw('cannot wait').with.property('hint').that.contains('compileAsync or transformAsync');
    }
    expect(source.bodyUsed).to.equal(false);
  });
});

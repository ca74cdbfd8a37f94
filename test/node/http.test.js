import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { compile, evaluate } from '../../src/node/index.js';
import { failure, main, rejection, temporaryFiles } from '../api/support.js';

/** In a thread of its own, since a synchronous read blocks this one. */
const SERVER = `
  const zlib = require('node:zlib');
  const CODINGS = { gzip: zlib.gzipSync, deflate: zlib.deflateSync, br: zlib.brotliCompressSync };
  const server = require('node:http').createServer(({ url, socket }, response) => {
    const [, name, coding] = url.split('/');
    if (name === 'stale' && socket.isUsed) return socket.destroy();
    socket.isUsed = true;
    if (name === 'moved') return response.writeHead(301, { location: Buffer.from('/é').toString('latin1') }).end();
    const body = Buffer.from('<a>' + url + (name === 'large' ? ' '.repeat(2e6) : '') + '</a>');
    if (!CODINGS[coding]) return response.end(body);
    response.writeHead(200, { 'content-encoding': coding }).end(CODINGS[coding](body).subarray(0, name === 'cut' ? -4 : undefined));
  });
  server.listen(0, '127.0.0.1', () => require('node:worker_threads').parentPort.postMessage(server.address().port));`;

describe('HTTP', () => {
  const url = temporaryFiles({ 'preload.cjs': 'console.log("preloaded")' });
  let server, origin;
  before(async () => {
    server = new Worker(SERVER, { eval: true, execArgv: [] });
    origin = `http://127.0.0.1:${(await once(server, 'message'))[0]}`;
  });
  after(() => server.terminate());
  const options = () => ({ access: [origin], baseUri: `${origin}/` });
  const now = (xpath) => String(evaluate(xpath, options()));
  const later = async (xpath) =>
    String(await compile(main(`<xsl:value-of select="${xpath}"/>`), options()).transformAsync({}));

  it('follows a location in raw UTF-8, and keeps the document URI that was asked for', () => {
    expect(now("doc('moved') ! (string(), document-uri(), doc(document-uri()) is .)")).to.equal(
      `/%C3%A9\n${origin}/moved\ntrue`,
    );
  });

  it('expands a compressed body, unless it is cut short', async () => {
    expect(await later("doc('a/gzip'), doc('a/deflate'), doc('a/br')")).to.equal('/a/gzip /a/deflate /a/br');
    expect((await rejection(later("doc('cut/gzip')"))).message).to.contain('damaged');
    expect(failure(() => now("doc('cut/gzip')")).message).to.contain('damaged');
  });

  it('asks again where the server has closed a kept connection', async () => {
    expect(await later("doc('1'), doc('2'), doc('stale')")).to.equal('/1 /2 /stale');
  });

  it('reads a long body beside a preloaded module that prints', () => {
    const before = process.env.NODE_OPTIONS;
    process.env.NODE_OPTIONS = `--import ${url('preload.cjs')}`;
    try {
      expect(now("string-length(doc('large'))")).to.equal('2000006');
    } finally {
      if (before === undefined) delete process.env.NODE_OPTIONS;
      else process.env.NODE_OPTIONS = before;
    }
  });

  it('reads a data URL', () => {
    expect(
      String(evaluate("unparsed-text('data:,a%20b')", { resolve: (data) => data, access: ['data:,a%20b'] })),
    ).to.equal('a b');
  });
});

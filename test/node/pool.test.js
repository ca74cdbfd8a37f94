import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { createReadStream, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { buffer, text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { bundle, bundlePoolWorker } from '../../scripts/bundle.js';

const sheet = (body, top = '<xsl:output omit-xml-declaration="yes"/>') =>
  `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" expand-text="yes"
     xmlns:xs="http://www.w3.org/2001/XMLSchema" exclude-result-prefixes="#all">${top}
<xsl:param name="p"/><xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;

const MOODY = sheet(`<xsl:choose>
  <xsl:when test="endless">{sum((1 to 2000000000) ! count((1 to .)[. lt 0]))}</xsl:when>
  <xsl:when test="heap">{count(reverse((1 to 100000000) ! map { 'n': string(.) }))}</xsl:when>
  <xsl:when test="doubling">{string-length(fold-left(1 to 28, 'ж', function($s, $i) { upper-case($s || $s) }))}</xsl:when>
  <xsl:when test="tree"><xsl:variable name="t"><xsl:for-each select="1 to xs:integer(tree)"><a/></xsl:for-each></xsl:variable>{count($t/a[not(*)])}</xsl:when>
  <xsl:when test="range">{string-join(1 to 100000000)}</xsl:when>
  <xsl:when test="wait">{doc('wait:')}</xsl:when>
  <xsl:otherwise><n>{count(//*)}</n></xsl:otherwise></xsl:choose>`);

const COPY = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output omit-xml-declaration="yes"/><xsl:mode streamable="yes" on-no-match="shallow-copy"/></xsl:stylesheet>`;

const never = () => new Promise(() => {});
const failure = (promise) =>
  promise.then(
    () => expect.fail('it did not fail'),
    (error) => error,
  );

describe('createPool', () => {
  let folder, jute;
  const pools = [];
  const poolOf = (stylesheet, options) =>
    pools[pools.push(jute.createPool(stylesheet, { workers: 1, ...options })) - 1];
  const run = async (pool, source, options) => String(await pool.transform({ source, ...options }));

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'jute-pool-'));
    symlinkSync(
      fileURLToPath(new URL('../../node_modules', import.meta.url)),
      join(folder, 'node_modules'),
      'junction',
    );
    await Promise.all([
      bundle('src/node/index.ts', join(folder, 'index.mjs'), { format: 'esm' }),
      bundlePoolWorker(folder),
    ]);
    jute = await import(pathToFileURL(join(folder, 'index.mjs')).href);
  });
  afterEach(() => Promise.all(pools.splice(0).map((pool) => pool.close())));
  after(() => rmSync(folder, { recursive: true }));

  it('takes every kind of source', async () => {
    const pool = poolOf(new Blob([sheet('{/}')]), { workers: 2 });
    const bytes = new TextEncoder().encode('<a>é</a>');
    writeFileSync(join(folder, 'a.xml'), bytes);
    const sources = [
      '<a>é</a>',
      bytes,
      bytes.slice().buffer,
      Buffer.from('<a>é</a>'),
      pathToFileURL(join(folder, 'a.xml')),
      jute.parseXml(bytes),
      new Blob([bytes]),
      new Blob([bytes]).stream(),
      new Response(Buffer.from('<a>é</a>', 'latin1'), { headers: { 'content-type': 'text/xml; charset=iso-8859-1' } }),
      Readable.from(Array.from(bytes, (byte) => Uint8Array.of(byte))),
    ];
    expect(await Promise.all(sources.map((source) => run(pool, source)))).to.eql(sources.map(() => 'é'));
    const long = 'x😀'.repeat(900_000);
    for (const source of [`<a>${long}</a>`, Buffer.from(`<a>${long}</a>`), new Blob([`<a>${long}</a>`])]) {
      expect((await run(pool, source)) === long).to.equal(true);
    }
    expect(await run(pool, new Blob(['<p>a<p>b']), { html: true })).to.equal('ab');
  });

  it('says why a source cannot be read', async () => {
    const pool = poolOf(MOODY);
    const sources = [createReadStream(join(folder, 'none')), new Response('', { status: 404 }), Readable.from([1])];
    const errors = await Promise.all(sources.map((source) => failure(run(pool, source))));
    expect(errors.map(({ code }) => code)).to.eql(['FODC0002', 'FODC0002', 'JUTE0010']);
    expect((await failure(run(pool, new Blob(['<a>\n</b>'])))).location.line).to.equal(2);
    expect(await run(pool, '<a/>')).to.equal('<n>1</n>');
  });

  it('gives each form of a result', async () => {
    const body = '<a b="é">{$p?n}</a><xsl:result-document href="file:///b.txt" method="text">b</xsl:result-document>';
    const pool = poolOf(sheet(body, '<xsl:output encoding="iso-8859-1"/>'));
    const options = { source: '<a/>', params: { p: { n: [1, 2n] } } };
    const direct = jute.compile(sheet(body, '<xsl:output encoding="iso-8859-1"/>')).transform(options);
    for (const prefer of [undefined, 'node', 'sequence']) {
      const result = await pool.transform({ ...options, prefer });
      expect(String(result)).to.equal(String(direct));
      expect([...result.toBytes()]).to.eql([...direct.toBytes()]);
      expect(jute.serialize(result.toNode())).to.equal('<a b="é">1 2</a>');
      expect(String(result.documents.get('file:///b.txt'))).to.equal('b');
    }
  });

  it('keeps the types of a sequence, both ways', async () => {
    const p = jute.evaluate(`1.5, xs:date('2020-01-02'), xs:byte(3), QName('u', 'p:n'), map { 1: [2e0, ()] },
      parse-xml('<a xmlns:p="u" p:b="1"><?c d?><!--e--></a>')/*/(., @*)`);
    const pool = poolOf(sheet('<xsl:sequence select="$p"/>'));
    const back = (await pool.transform({ source: '<a/>', params: { p }, prefer: 'sequence' })).toSequence();
    const test = 'deep-equal($p, $back) and $back[3] instance of xs:byte';
    expect(jute.evaluate(test, { variables: { p, back } }).toJS()).to.eql([true]);
    expect(String(back)).to.equal(String(p));
  });

  it("runs callbacks on the caller's thread, and waits for them", async () => {
    const heard = [];
    const body = `<xsl:message><m/></xsl:message>{twice(21)} {name(same(a/b)/..)} {doc('mem:d')}`;
    const pool = poolOf(sheet(body, '<xsl:import href="mem:m"/>'), {
      resolve: async (url) => (url.href === 'mem:m' ? sheet('') : new Response('<d>doc</d>')),
      functions: {
        twice: { signature: 'function(xs:integer) as xs:integer', call: (n) => sleep(1, 2 * n) },
        same: (node) => (heard.push(node.stringValue), node),
      },
      onMessage: async (message) => heard.push(await sleep(5, `${message} ${jute.serialize(message.content)}`)),
    });
    expect(await run(pool, '<a><b>t</b></a>')).to.equal('42 a doc');
    expect(heard).to.eql(['<m/> <m/>', 't']);
  });

  it('gives the errors and warnings that a plain call gives', async () => {
    const thrown = new Error('no');
    const functions = { f: () => Promise.reject(thrown) };
    const failed = await failure(run(poolOf(sheet('{f()}'), { functions }), '<a/>'));
    expect(failed).to.be.instanceOf(jute.XPathError).and.include({ code: 'JUTE0011', cause: thrown });

    const bad = sheet('<xsl:value-of select="cuont(.)"/><xsl:iff/>');
    const pool = poolOf(bad);
    const direct = await failure(jute.compileAsync(bad));
    for (const error of [await failure(run(pool, '<a/>')), await failure(text(pool.stream({ source: '<a/>' })))]) {
      expect(error.errors.map((each) => jute.formatError(each))).to.eql(
        direct.errors.map((each) => jute.formatError(each)),
      );
    }

    const warnings = [];
    const onWarning = (warning) => warnings.push(jute.formatError(warning));
    await run(poolOf(sheet('{a}'), { onWarning }), '<a xmlns="u"/>');
    const pooled = warnings.splice(0);
    jute.compile(sheet('{a}'), { onWarning }).transform({ source: '<a xmlns="u"/>' });
    expect(pooled).to.eql(warnings).and.not.be.empty;
  });

  it('forgives an unknown option, and says where a source belongs', async () => {
    const hints = [];
    const pool = poolOf(MOODY, { wokers: new WeakMap(), onWarning: ({ hint }) => hints.push(hint) });
    expect(await run(pool, '<a/>', { parms: new WeakMap(), warnings: false })).to.equal('<n>1</n>');
    expect(hints).to.eql(['did you mean workers?', 'did you mean params?']);
    expect((await failure(pool.transform(Buffer.from('<a/>')))).hint).to.equal('write { source }');
  });

  it('ends a job that overruns its time, alone', async () => {
    const pool = poolOf(MOODY, { resolve: never });
    const limits = { time: 50 };
    const stalled = { [Symbol.asyncIterator]: () => ({ next: never }) };
    const bad = ['<endless/>', '<wait/>', stalled].map((source) => failure(run(pool, source, { limits })));
    expect(await run(pool, '<a/>')).to.equal('<n>1</n>');
    for (const error of await Promise.all(bad)) expect(error.message).to.contain('the limit time (50)');
    expect((await bad[0]).location.line).to.equal(4);
  });

  it('ends a job that takes too much memory, in its heap or in trees, but not for garbage', async function () {
    this.timeout(60_000);
    const pool = poolOf(MOODY, { limits: { memory: 40e6 } });
    for (const source of ['<heap/>', '<doubling/>', '<range/>', '<tree>5000000</tree>']) {
      const error = await failure(run(pool, source));
      expect(error).to.be.instanceOf(jute.XPathError).and.include({ code: 'JUTE0001' });
      expect(error.hint).to.contain('limits.memory');
    }
    for (let i = 0; i < 4; i++) expect(await run(pool, '<tree>200000</tree>')).to.equal('200000');
  });

  it('reads no more of what resolve gives than the job may hold', async () => {
    let isCancelled = false;
    const endless = { pull: (stream) => stream.enqueue(new Uint8Array(1e6)), cancel: () => void (isCancelled = true) };
    const pool = poolOf(MOODY, { limits: { memory: 40e6 }, resolve: () => new ReadableStream(endless) });
    expect((await failure(run(pool, '<wait/>'))).message).to.contain('the limit memory');
    expect(isCancelled).to.equal(true);
  });

  it('aborts a job that runs, and one that waits', async () => {
    const [running, queued] = [new AbortController(), new AbortController()];
    const pool = poolOf(MOODY, { resolve: () => (queued.abort('b'), running.abort('a'), never()) });
    const jobs = [running, queued].map(({ signal }) => failure(run(pool, '<wait/>', { signal })));
    expect(await run(pool, '<a/>')).to.equal('<n>1</n>');
    expect((await Promise.all(jobs)).map(({ code, cause }) => code + cause)).to.eql(['JUTE0012a', 'JUTE0012b']);
  });

  it('bounds its queue, and finishes what it accepted before it closes', async () => {
    const pool = poolOf(MOODY, { queue: 1 });
    const accepted = [run(pool, '<a/>'), run(pool, '<a><b/></a>')];
    expect((await failure(run(pool, '<a/>'))).code).to.equal('JUTE0013');
    await pool.close();
    expect(await Promise.all(accepted)).to.eql(['<n>1</n>', '<n>2</n>']);
    expect((await failure(run(pool, '<a/>'))).message).to.equal('the pool is closed');
    expect(() => poolOf(MOODY, { workers: 0 })).to.throw('workers must be');
  });

  it('streams with backpressure both ways, and lets go of the source when it is destroyed', async () => {
    const pool = poolOf(COPY);
    let [given, isReleased] = [0, false];
    async function* endless() {
      try {
        yield Buffer.from('<a>');
        for (; ; given++) yield Buffer.from('<b>text</b>'.repeat(5000));
      } finally {
        isReleased = true;
      }
    }
    const stream = pool.stream({ source: endless() });
    await new Promise((resolve) => stream.once('readable', resolve));
    await sleep(200);
    expect(given).to.be.below(10);
    expect(String(stream.read(10))).to.equal('<a><b>text');
    stream.destroy();
    const source = `<a>${'<b>é</b>'.repeat(50_000)}</a>`;
    const bytes = await buffer(pool.stream({ source: new Blob([source]), output: { encoding: 'iso-8859-1' } }));
    expect(bytes.equals(Buffer.from(source, 'latin1'))).to.equal(true);
    expect(isReleased).to.equal(true);
  });

  it('leaves a server able to answer an upload that fails halfway', async () => {
    const pool = poolOf(COPY);
    const server = createServer((source, response) =>
      pool
        .transform({ source, limits: { time: source.headers.stalls ? 50 : Infinity } })
        .catch(({ code }) => response.end(code)),
    );
    await once(server.listen(0, '127.0.0.1'), 'listening');
    const target = { host: '127.0.0.1', port: server.address().port, method: 'POST', agent: false };
    try {
      for (const [start, code] of [
        ['<a>', 'JUTE0001'],
        [`<a></b>${'<c/>'.repeat(100_000)}`, 'FODC0002'],
      ]) {
        const upload = request({ ...target, headers: code === 'JUTE0001' ? { stalls: 'yes' } : {} });
        upload.write(start);
        expect(await text((await once(upload, 'response'))[0])).to.equal(code);
        upload.destroy();
      }
    } finally {
      server.closeAllConnections();
      server.close();
    }
  });

  it('serves the uploads of examples/server', async () => {
    const examples = new URL('../../examples/', import.meta.url);
    const example = (name) => readFileSync(new URL(name, examples), 'utf8');
    const program = example('server/server.mjs')
      .replace("'jute-xslt'", "'./index.mjs'")
      .replace('import.meta.url', `'${new URL('server/', examples)}'`);
    writeFileSync(join(folder, 'server.mjs'), program);
    const server = spawn(process.execPath, [join(folder, 'server.mjs'), '0'], { stdio: ['ignore', 'pipe', 'ignore'] });
    try {
      const url = String((await once(server.stdout, 'data'))[0]).trim();
      const post = (body) => fetch(url, { method: 'POST', body });
      expect((await post('<sales>')).status).to.equal(400);
      expect(await (await post(example('grouping/source.xml'))).text()).to.equal(example('grouping/expected.xml'));
    } finally {
      server.kill('SIGKILL');
    }
  });

  it('validates in its workers, and refuses what would lose its types on the way', async () => {
    const schemas = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="n" type="integer"/></schema>';
    const text = '<r xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" n="{data(n)}"/>';
    const pool = poolOf(text, { schemas });
    expect(await run(pool, '<n>07</n>', { validation: 'strict' })).to.include('n="7"');
    const typed = jute.parseXml('<n>07</n>', { schemas, validation: 'strict' });
    expect(await run(pool, typed).catch(({ message }) => message)).to.equal('a validated node cannot pass to a pool');
    expect(() => poolOf(text, { schemas: jute.compileSchema(schemas) })).to.throw('a compiled schema cannot pass');
  });

  it('keeps the process alive only while it works', () => {
    const program = `import { createPool } from './index.mjs';
      createPool(process.argv[1]).transform({ source: '<a/>' }).then((result) => console.log(String(result)));`;
    const options = { cwd: folder, encoding: 'utf8', timeout: 15000 };
    expect(execFileSync(process.execPath, ['--input-type=module', '-e', program, MOODY], options)).to.equal(
      '<n>1</n>\n',
    );
  });
});

import { expect } from 'chai';
import { compileQuery, compileQueryAsync, parseXml } from '../../src/node/index.js';

const REPORT = new URL('../../examples/report/report.xq', import.meta.url);
const failure = (action) => expect(action).to.throw().that.has.property('code');

describe('a query', () => {
  it('is compiled from bytes in the encoding that they declare', () => {
    const bytes = Buffer.from('xquery encoding "ISO-8859-1"; "é"', 'latin1');
    expect(String(compileQuery(bytes).run())).to.equal('é');
  });

  it('reads files only if it comes from one', () => {
    const source = '<orders><order customer="c3" amount="1"/></orders>';
    expect(String(compileQuery(REPORT).run({ source }))).to.include('North Cycles');
    expect(() => compileQuery('doc("customers.xml")', { baseUri: REPORT }).run()).to.throw(/not allowed/);
  });

  it('refuses what is no module, and warns of an unknown option', () => {
    failure(() => compileQuery(parseXml('<a/>'))).that.equals('JUTE0010');
    failure(() => compileQuery(42)).that.equals('JUTE0010');
    const hints = [];
    compileQuery('1', { onWarning: ({ hint }) => hints.push(hint) }).run({ params: {} });
    expect(hints).to.deep.equal(['did you mean variables?']);
  });

  it('gives items that cannot be serialized', () => {
    for (const text of ['attribute a {1}', 'map {}']) {
      const result = compileQuery(text).run();
      expect([...result.toSequence()]).to.have.length(1);
      failure(() => String(result)).that.equals('SENR0001');
    }
  });

  it('waits for modules, documents and functions', async () => {
    const files = {
      '/main.xq': 'import module namespace l = "urn:l" at "l.xqm"; l:f(doc("d.xml")), Q{urn:t}later()',
      '/l.xqm': 'module namespace l = "urn:l"; declare function l:f($d) { name($d/*) };',
      '/d.xml': '<d/>',
    };
    const options = { resolve: async (url) => files[url.pathname], functions: { 'Q{urn:t}later': async () => 7 } };
    const query = await compileQueryAsync(new URL('db:/main.xq'), options);
    expect(String(await query.runAsync())).to.equal('d 7');
    expect(query.explain({ template: 'l:f' })).to.include('l:f#1');
  });

  it('keeps to its limits, and writes as it goes', () => {
    const query = compileQuery('(1 to 100) ! <a/>');
    expect(() => query.run({ limits: { outputSize: 50 } })).to.throw(/output/);
    const chunks = [];
    query.run({ write: (chunk) => chunks.push(chunk) });
    expect(chunks.join('')).to.equal('<a/>'.repeat(100));
  });

  it('counts the calls of an updating function', () => {
    const text =
      'declare %updating function local:f($a) { if ($a/@k) then () else delete node $a }; for $a in //a return local:f($a)';
    const query = compileQuery(text).instrument();
    const [version] = query.run({ source: '<r><a/><a k=""/><a/></r>' }).updated.values();
    expect(String(compileQuery('.').run({ context: version }))).to.equal('<r><a k=""/></r>');
    const calls = Object.fromEntries(query.profile().map(({ description, calls }) => [description, calls]));
    expect(calls).to.deep.equal({ 'the query': 1, 'function local:f#1': 3 });
  });
});

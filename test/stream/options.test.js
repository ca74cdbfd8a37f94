import { rmSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { compile, compileAsync, parseXml } from '../../src/node/index.js';
import { failure, temporaryFiles } from '../api/support.js';
import { moduleOf } from '../instruct/support.js';
import { RECORDS } from './documents.js';

const sheet = (declarations, options) =>
  compile(moduleOf(`<:output omit-xml-declaration="yes"/>${declarations}`), options);
const COPY = '<:mode streamable="yes" on-no-match="shallow-copy"/>';
const IDENTITY = '<:template match="@*|node()"><:copy><:apply-templates select="@*|node()"/></:copy></:template>';
const TWICE = '<:mode streamable="yes"/><:template match="r"><o>{count(a) + count(b)}</o></:template>';
const SORT = '<:template match="/"><:for-each select="r/a"><:sort select="@n"/>{@n}</:for-each></:template>';
const WANDERS = `<:template match="/"><:evaluate xpath="'count(' || name(*) || '/a)'" context-item="."/></:template>`;
const SOURCE = '<r><a n="2">x</a><b/><a n="1"/></r>';

/** Takes every source to be large, unless `tuning` says otherwise. */
function watch(stylesheet, options, tuning = { largeSize: 0 }) {
  const readings = [];
  const monitor = { chunkSize: 5, ...tuning, onRead: (reading) => readings.push(reading) };
  const result = stylesheet.transform({ source: SOURCE, ...options, monitor });
  return { result, text: String(result), ways: readings.map(({ way }) => way).join(), readings };
}

describe('the option streamability', () => {
  it('runs a construct that cannot stream on a tree, with a warning', () => {
    const warnings = [];
    const stylesheet = sheet(TWICE, { onWarning: ({ code }) => warnings.push(code) });
    expect(watch(stylesheet).text).to.equal('<o>3</o>');
    stylesheet.explain();
    stylesheet.instrument();
    expect(warnings).to.eql(['XTSE3430']);
    expect(stylesheet.check().map(({ code }) => code)).to.include('XTSE3430');
  });

  it('tells the console once if nobody listens', async () => {
    const { warn } = console;
    const lines = [];
    console.warn = (line) => lines.push(line);
    try {
      (await compileAsync(moduleOf(TWICE))).instrument().transform({ source: SOURCE });
    } finally {
      console.warn = warn;
    }
    expect(lines).to.have.length(1);
    expect(lines[0]).to.match(/^warning XTSE3430/);
  });

  it('makes it a static error under strict', () => {
    expect(failure(() => sheet(TWICE, { streamability: 'strict' })).code).to.equal('XTSE3430');
    expect(failure(() => sheet(COPY, { streamability: 'lax' })).code).to.equal('JUTE0010');
  });
});

describe('the option stream', () => {
  const url = temporaryFiles({ 'a.xml': SOURCE, 'late.xml': `${RECORDS}<`, 'text.txt': 'no markup' });

  it('streams text, bytes and a file', () => {
    for (const source of [SOURCE, Buffer.from(SOURCE), url('a.xml')]) {
      expect(watch(sheet(COPY), { source })).to.include({ text: SOURCE, ways: 'streamed' });
    }
  });

  it('streams an ordinary stylesheet only over a large source', () => {
    expect(watch(sheet(IDENTITY), {}, { largeSize: SOURCE.length })).to.include({ text: SOURCE, ways: 'streamed' });
    expect(watch(sheet(IDENTITY), {}, { largeSize: SOURCE.length + 1 })).to.include({ text: SOURCE, ways: 'tree' });
  });

  it('projects what it cannot stream, and else builds the tree', () => {
    expect(watch(sheet(SORT))).to.include({ text: '12', ways: 'projected' });
    expect(watch(sheet(WANDERS))).to.include({ text: '2', ways: 'tree' });
  });

  it('gives all of a projected source to doc()', () => {
    const rules = SORT.replace('</:template>', `:{count(doc('${url('a.xml')}')//b)}$&`);
    expect(watch(sheet(rules), { source: url('a.xml'), access: 'files' }).text).to.equal('12:1');
  });

  it('is inherited from compile, and a run may override it', () => {
    const stylesheet = sheet(COPY, { stream: 'never' });
    expect(watch(stylesheet).ways).to.equal('tree');
    expect(watch(stylesheet, { stream: 'require' }, {}).ways).to.equal('streamed');
    expect(failure(() => watch(stylesheet, { stream: true })).code).to.equal('JUTE0010');
  });

  it('fails under require where the source would be held whole', () => {
    const refusal = (rules, options) => failure(() => watch(sheet(rules), { stream: 'require', ...options }));
    expect(refusal(WANDERS)).to.include({ code: 'XTSE3430' }).and.to.have.nested.property('location.line');
    expect(refusal(COPY, { source: parseXml(SOURCE) }).message).to.include('a tree already');
    expect(refusal(COPY, { html: true }).message).to.include('HTML');
    expect(refusal(COPY, { xinclude: true }).message).to.include('XInclude');
    expect(refusal(COPY, { select: 1 }).message).to.include('does not start by applying templates');
  });

  it('gives the source as a tree to a named template', () => {
    const stylesheet = sheet(`${COPY}<:template name="t">{count(//a) + count(//b)}</:template>`);
    expect(watch(stylesheet, { initialTemplate: 't' })).to.include({ text: '3', ways: 'tree' });
  });

  it('gives the other forms of a streamed result, with no message twice', () => {
    const messages = [];
    const rules = `${COPY}<:template match="b"><:message>b</:message></:template>`;
    const { result } = watch(sheet(rules), { onMessage: (message) => messages.push(String(message)) });
    expect(result.toNode().stringValue).to.equal('x');
    expect(result.toSequence().length).to.equal(1);
    expect(messages).to.eql(['b']);
  });

  it('does not need a small file again for another form', () => {
    writeFileSync(url('gone.xml'), SOURCE);
    const result = sheet(COPY).transform({ source: url('gone.xml') });
    rmSync(url('gone.xml'));
    expect(result.toNode().stringValue).to.equal('x');
  });

  it('asks resolve once for a source, whatever it gives', () => {
    for (const served of [SOURCE, parseXml(SOURCE)]) {
      let calls = 0;
      const { result } = watch(sheet(COPY), { source: new URL('urn:a'), resolve: () => (calls++, served) });
      expect([result.toNode().stringValue, calls]).to.eql(['x', 1]);
    }
  });

  it('streams xsl:source-document, unless it is never', () => {
    const stylesheet = sheet(`<:template name="xsl:initial-template">
      <:source-document streamable="yes" href="${url('a.xml')}">{count(//a)}</:source-document></:template>`);
    const options = { source: undefined, access: 'files' };
    expect(watch(stylesheet, options)).to.include({ text: '2', ways: 'streamed' });
    expect(watch(stylesheet, { ...options, stream: 'never' })).to.include({ text: '2', ways: 'tree' });
  });

  it('says what can be streamed', () => {
    const calls = ['a.xml', 'late.xml', 'text.txt', 'none.xml'].map((name) => `stream-available('${url(name)}')`);
    const rules = `<:template match="/" use-when="system-property('xsl:supports-streaming') = 'yes'">{${calls}}</:template>`;
    expect(watch(sheet(rules), { access: 'files' }).text).to.equal('true true false false');
    expect(watch(sheet(rules), { access: 'none' }).text).to.equal('false false false false');
  });

  it('tells how much has been read', () => {
    const positions = [];
    watch(sheet(COPY), {}, { largeSize: 0, chunkSize: 20, onProgress: (_, position) => positions.push(position) });
    expect(positions).to.eql([20, SOURCE.length]);
  });
});

describe('the option write', () => {
  const LONG = `<r>${'<a>some text</a>'.repeat(30000)}<b/></r>`;

  it('takes the result before the source has ended, and the Result does not keep it', () => {
    let text = '';
    const write = (chunk) => (text += chunk);
    expect(String(sheet(COPY).transform({ source: LONG, write }))).to.equal('');
    expect(text).to.equal(LONG);
    text = '';
    expect(failure(() => sheet(COPY).transform({ source: `${LONG}<`, write })).code).to.equal('FODC0002');
    expect(text.length).to.be.above(LONG.length / 2);
  });

  it('is not given the same text twice when a run waits, or is made again', async () => {
    let text = '';
    const stylesheet = sheet(`${COPY}<:template match="b">{f:later()}</:template>`, {
      functions: { 'Q{urn:f}later': async () => 'z' },
    });
    const result = await stylesheet.transformAsync({ source: LONG, write: (chunk) => (text += chunk) });
    expect(result.toNode().stringValue.endsWith('textz')).to.equal(true);
    expect(text).to.equal(LONG.replace('<b/>', 'z'));
  });

  it('takes JSON too, and leaves the other results in the Result', () => {
    const chunks = [];
    const rules = `<:template match="/"><:sequence select="[1]"/><:result-document href="b" method="text">b</:result-document></:template>`;
    const options = { source: SOURCE, output: { method: 'json' }, baseOutputUri: 'file:///out/' };
    const { documents } = sheet(rules).transform({ ...options, write: (chunk) => chunks.push(chunk) });
    expect([chunks.join(''), String(documents.get('file:///out/b'))]).to.eql(['[1]', 'b']);
  });
});

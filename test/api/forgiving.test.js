import { inspect } from 'node:util';
import { expect } from 'chai';
import { compile, compileAsync, compileXPath, evaluate, formatError, parseXml } from '../../src/node/index.js';
import { failure, main, rejection, stylesheet } from './support.js';

const COPY = stylesheet('<xsl:output omit-xml-declaration="yes"/><xsl:mode on-no-match="shallow-copy"/>');

/** What an action says through console.warn. */
function onConsole(action) {
  const { warn } = console;
  const lines = [];
  console.warn = (line) => lines.push(line);
  try {
    action();
  } finally {
    console.warn = warn;
  }
  return lines;
}

describe('an unknown option', () => {
  const source = '<a/>';
  const calls = {
    parseXml: (options) => parseXml(source, options),
    compile: (options) => compile(COPY, options),
    compileAsync: (options) => compileAsync(COPY, options),
    transform: (options) => compile(COPY).transform({ source, ...options }),
    transformAsync: (options) => compile(COPY).transformAsync({ source, ...options }),
    check: (options) => compile(COPY).check(options),
    why: (options) => compile(COPY).why({ source, select: '/a', ...options }),
    evaluate: (options) => evaluate('1', options),
    compileXPath: (options) => compileXPath('1', options),
    'a compiled evaluate': (options) => compileXPath('1').evaluate(options),
  };
  for (const [name, call] of Object.entries(calls)) {
    it(`of ${name} is one warning, with a suggestion`, async () => {
      const heard = [];
      const options = { acess: 'none', onWarning: (w) => heard.push([w.code, w.severity, w.message, w.hint]) };
      await call(options);
      await call(options);
      expect(heard).to.deep.equal([
        ['JUTE0010', 'warning', 'the option acess is unknown, and is ignored', 'did you mean access?'],
      ]);
    });
  }

  it('goes to the console once if nobody listens', () => {
    const sheet = compile(COPY);
    const lines = onConsole(() => {
      for (let i = 0; i < 3; i++) expect(String(sheet.transform({ source, parms: {} }))).to.equal(source);
      sheet.explain({ fromat: 'xml' });
      sheet.instrument({ onenter() {} });
      formatError(
        failure(() => evaluate('(')),
        { colour: true },
      );
      evaluate('1', { params: {} });
    });
    const suggested = lines.map((line) => /did you mean (\w+)/.exec(line)[1]);
    expect(suggested).to.deep.equal(['params', 'format', 'onEnter', 'color', 'variables']);
  });

  it('of a run goes to the listener of the compilation', () => {
    const hints = [];
    const sheet = compile(COPY, { onWarning: ({ hint }) => hints.push(hint) });
    expect(onConsole(() => sheet.transform({ source, stylesheetParams: {} }))).to.deep.equal([]);
    expect(hints).to.deep.equal(['did you mean params?']);
  });

  it('is told before the error that it causes', () => {
    const lines = onConsole(() => failure(() => evaluate('p:a', { namespace: { p: 'urn:p' } })));
    expect(lines[0]).to.contain('did you mean namespaces?');
  });

  it('is not one that belongs to the compilation or the run, is internal, or is undefined', () => {
    const options = { source, params: {}, staticParams: {}, optimize: false, monitor: {}, other: undefined };
    expect(onConsole(() => compile(COPY, options).transform(options))).to.deep.equal([]);
    expect(onConsole(() => [source].map(parseXml))).to.deep.equal([]);
  });
});

describe('an input in the place of the options', () => {
  it('makes transform say what to write', async () => {
    for (const input of ['<a/>', Buffer.from('<a/>'), parseXml('<a/>'), new URL('file:///a.xml')]) {
      expect(failure(() => compile(COPY).transform(input)).message).to.contain('write transform({ source })');
    }
    expect((await rejection(compile(COPY).transformAsync('<a/>'))).message).to.contain('transformAsync({ source })');
  });

  it('makes evaluate say what to write', () => {
    const node = parseXml('<a/>');
    expect(failure(() => evaluate('/a', node)).message).to.contain('write evaluate(xpath, { context: node })');
    expect(failure(() => evaluate('/a', '<a/>')).message).to.contain('{ context: parseXml(source) }');
    expect(failure(() => compileXPath('/a').evaluate(node)).message).to.contain('write evaluate({ context: node })');
  });

  it('is only a warning where the run needs no input', () => {
    const lines = onConsole(() => expect(String(compile(main('<b/>')).transform('<a/>'))).to.equal('<b/>'));
    expect(lines).to.have.length(1);
    expect(lines[0]).to.contain('write transform({ source })');
  });
});

describe('printing', () => {
  const document = parseXml('<r><a n="1">x</a><secret/></r>');
  const long = `<r>${'<a/>'.repeat(1000)}</r>`;

  it('gives a node as its own XML', () => {
    const [a, n] = evaluate('//a, //@n', { context: document });
    expect([String(a), `${n}`, inspect(a)]).to.deep.equal(['<a n="1">x</a>', 'n="1"', 'XmlNode <a n="1">x</a>']);
    expect(JSON.parse(JSON.stringify({ a }))).to.deep.equal({ a: '<a n="1">x</a>' });
  });

  it('gives a sequence as its items', () => {
    const sequence = evaluate("1, '2', //a, [3]", { context: document });
    expect(inspect(sequence)).to.equal('Sequence(4) [1, "2", <a n="1">x</a>, [3]]');
    expect(inspect(evaluate('0.1234567890123456789012'))).to.equal('Sequence(1) [0.1234567890123456789012]');
    expect(JSON.parse(JSON.stringify(sequence))).to.deep.equal([1, '2', '<a n="1">x</a>', [3]]);
  });

  it('gives JSON a string for what it has no value for', () => {
    const sequence = evaluate("9007199254740993, 0e0 div 0, 1.5, xs:hexBinary('0A'), map { 1: (), 2: (3, 4) }, abs#1");
    expect(JSON.stringify(sequence)).to.equal('["9007199254740993","NaN",1.5,"0A",{"1":null,"2":[3,4]},"fn:abs#1"]');
  });

  it('gives a result as its text, and names its documents', () => {
    const sheet = compile(main('<b/><xsl:result-document href="c.xml"><c/></xsl:result-document>'));
    const result = sheet.transform({ baseOutputUri: 'file:///out/' });
    expect(inspect(result)).to.equal('Result <b/>\ndocuments: file:///out/c.xml');
    expect(JSON.stringify(result)).to.equal('"<b/>"');
  });

  it('gives a result that cannot be a document as its items', () => {
    const result = compile(main('<xsl:sequence select="map { 1: 2 }"/>')).transform();
    expect([inspect(result), JSON.stringify(result)]).to.deep.equal(['Result map{1:2}', '[{"1":2}]']);
  });

  it('shortens on a console, and nowhere else', () => {
    for (const value of [parseXml(long), compile(COPY).transform({ source: long })]) {
      expect(inspect(value)).to.match(/<r><a\/>.{493}… 3507 more characters$/);
      expect([String(value), value.toJSON()]).to.deep.equal([long, long]);
    }
    expect(inspect(evaluate('1 to 1000000000'))).to.match(/20,\s+… 999999980 more items/);
  });

  it('names a compiled program', () => {
    expect(inspect(compile(COPY, { baseUri: 'file:///a.xsl' }))).to.equal('Stylesheet file:///a.xsl');
    expect(inspect(compileXPath('1 + 2'))).to.equal('CompiledXPath 1 + 2');
  });
});

describe('XML that is given as a string where a node is wanted', () => {
  it('gets a hint to parse it', () => {
    expect(failure(() => evaluate('/a', { context: '<a/>' })).hint).to.include('parseXml');
    expect(failure(() => evaluate('/a', { context: 'a' })).hint).to.equal(undefined);
  });
});

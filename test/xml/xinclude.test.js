import { expect } from 'chai';
import { XPathError } from '../../src/base/error.js';
import { Deadline } from '../../src/base/deadline.js';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { expandIncludes } from '../../src/xml/xinclude.js';
import { element, failure, parse, show } from './support.js';

const include = (attributes, inside = '') =>
  `<i:include xmlns:i="http://www.w3.org/2001/XInclude" ${attributes}>${inside}</i:include>`;
const BASE = '@Q{http://www.w3.org/XML/1998/namespace}base';
const FILES = {
  'b.xml': '<!DOCTYPE b [<!ATTLIST c id ID #IMPLIED>]><!--c--><b><c id="x"><d/></c><e/></b>',
  'sub/s.xml': `<s>\n<t/>${include('href="deep/u.xml"')}</s>`,
  'sub/deep/u.xml': '<u xml:base="../v/"><w/></u>',
  't.txt': Buffer.from('<é>', 'latin1'),
  'loop.xml': `<l>${include('href="main.xml"')}</l>`,
  'bad.xml': '<b>',
};

function expand(text, files = FILES) {
  const read = (uri) => {
    const content = files[uri.replace('file:///d/', '')];
    if (content === undefined) throw new XPathError('FODC0002', `${uri} is missing`);
    return { uri, content };
  };
  return expandIncludes(parse(text), {
    deadline: new Deadline(DEFAULT_LIMITS),
    identify: (uri) => uri,
    limits: { ...DEFAULT_LIMITS, entityExpansion: 100_000 },
    read,
    readDocument: (uri) => parse(read(uri).content, { documentUri: uri }),
    evaluate: (xpath, document, namespaces) =>
      xpath === '//p:e[f(")")]' && namespaces.get('p') === 'u' ? [element(document, 'e')] : [],
  });
}

describe('XInclude', () => {
  const CASES = [
    [include('href="b.xml"'), '!c b(c(@id=x d()) e())'],
    [`1${include('href="t.txt" parse="text" encoding="latin1"')}2`, "'1<é>2'"],
    [include('href="b.xml" xpointer="x"'), 'c(@id=x d())'],
    [include('href="b.xml" xpointer="element(none) element(x/1)"'), 'd()'],
    [include(`href="b.xml" xpointer='xmlns(p=u)xpointer(//p:e[f("^)")])'`), 'e()'],
    [`<z>t</z>${include('xpointer="element(/1/1)"')}`, "z('t') z('t')"],
    [
      `1${include('href="no"', `<i:fallback>2${include('href="b.xml" xpointer="element(/1/2)"')}</i:fallback>`)}`,
      "'12' e()",
    ],
  ];
  for (const [content, tree] of CASES)
    it(`gives ${tree}`, () => expect(show(expand(`<a>${content}</a>`))).to.equal(`a(${tree})`));

  it('keeps base URIs, places and IDs', () => {
    const document = expand(`<a>${include('href="sub/s.xml"')}${include('href="b.xml"')}</a>`);
    expect(show(element(document, 's'))).to.equal(`s(${BASE}=sub/s.xml '\n' t() u(${BASE}=v/ w()))`);
    const bases = ['s', 't', 'u', 'w', 'e'].map((name) => element(document, name).baseUri.replace('file:///d/', ''));
    expect(bases).to.eql(['sub/s.xml', 'sub/s.xml', 'sub/v/', 'sub/v/', 'b.xml']);
    expect(element(document, 't').locate()).to.include({ uri: 'file:///d/sub/s.xml', line: 2 });
    expect(document.elementWithId('x').name.local).to.equal('c');
  });

  const ERRORS = [
    [include('href="no"'), /is missing/],
    [include('href="loop.xml"'), /includes itself/],
    [include('xpointer="element(/1)"'), /includes itself/],
    [include('href="bad.xml"', '<i:fallback/>'), /<b> of line 1 is closed/],
    [include('href="b.xml" xpointer="none"'), /finds nothing/],
    [include('href="b.xml#x"'), /fragment/],
    [include('href="b.xml" parse="html"'), /xml or text/],
  ];
  for (const [content, message] of ERRORS) {
    it(`reports ${message.source}`, () => {
      const error = failure(() => expand(`<a>${content}</a>`));
      expect(error.message).to.match(message);
      expect(error.location.line).to.equal(1);
    });
  }

  it('wants one element in place of the root', () => {
    expect(show(expand(include('href="no"', '<i:fallback> <f/> </i:fallback>')))).to.equal('f()');
    expect(failure(() => expand(include('href="no"', '<i:fallback/>'))).message).to.contain('exactly one element');
  });

  it('refuses a bomb', () => {
    const files = Array.from({ length: 30 }, (_, i) =>
      i === 29 ? '<a/>' : `<a>${include(`href="${i + 1}"`).repeat(3)}</a>`,
    );
    expect(failure(() => expand(files[0], files)).code).to.equal('JUTE0001');
  });
});

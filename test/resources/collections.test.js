import { symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { evaluate } from '../../src/node/index.js';
import { failure, temporaryFiles } from '../api/support.js';

describe('a collection', () => {
  const url = temporaryFiles({
    'box/no7.xml': '<a>7</a>',
    'box/no12.xml': '<a>12</a>',
    'box/c++ é.xml': '<a>c</a>',
    'box/deep/no3.xml': '<a>3</a>',
    'mixed/bad.xml': '<a>',
    'mixed/good.xml': '<a> <b>good</b> </a>',
    'mixed/includes.xml': '<a><include xmlns="http://www.w3.org/2001/XInclude" href="good.xml"/></a>',
    'mixed/nested.json': '[[[1]]]',
    'mixed/page.html': '<p>one<p>two',
    'list.xml':
      '<collection stable="true"><doc href="box/no7.xml"/><doc xml:base="box/deep/" href="no3.xml"/></collection>',
    'gaps.xml': '<collection><doc href="none.xml"/><doc href="box/no7.xml"/></collection>',
    'wrong.xml': '<collection><file href="box/no7.xml"/></collection>',
  });
  before(() => symlinkSync(url('box'), url('link')));
  let warnings;
  const run = (xpath, options) => {
    warnings = [];
    const onWarning = (warning) => warnings.push(warning);
    return String(evaluate(xpath, { access: 'files', baseUri: url('main.xsl'), onWarning, ...options })).replaceAll(
      '\n',
      ' ',
    );
  };

  for (const [uri, expected] of Object.entries({
    'box?select=no[0-9]+.xml': '12 7',
    'box?select=no[0-9]{2}.xml': '12',
    'box?select=c++ é.*': 'c',
    'box?select=no?.xml&recurse=yes': '3 7',
    'box?match=no\\d\\.xml;recurse=true': '3 7',
    'box?select=*]': '',
    'box?match=no': '',
    'box?match=.*7.*;select=no*;stable=no': '7',
    'list.xml': '7 3',
    'list.xml?select=*3.xml': '3',
    'gaps.xml?on-error=ignore': '7',
    'mixed?select=good.xml;strip-space=yes': 'good',
    'mixed?select=inc*;xinclude=yes;strip-space=yes': 'good',
    'mixed?select=bad.xml;content-type=text/plain': '<a>',
    'mixed?select=bad.xml;content-type=application/octet-stream': 'PGE+',
    'mixed?select=*.html;content-type=text/html': 'onetwo',
  })) {
    it(`${uri} gives "${expected}"`, () => {
      expect(run(`collection('${uri}') ! string()`)).to.equal(expected);
      expect(warnings).to.deep.equal([]);
    });
  }

  it('takes a query alone for the folder of the base URI', () => {
    expect(run("uri-collection('?select=l*.xml')")).to.equal(url('list.xml').href);
  });

  it('fails at a member that cannot be read, or warns of it', () => {
    expect(failure(() => run("collection('mixed?select=*.xml')")).code).to.equal('FODC0002');
    expect(run("count(collection('mixed?select=*.xml;on-error=warning'))")).to.equal('2');
    expect(warnings.map(({ message }) => /bad\.xml is left out/.test(message))).to.deep.equal([true]);
  });

  it('reports each parameter that it does not obey', () => {
    expect(run("count(collection('box?selct=no7.xml;recurse=maybe;validation=strict'))")).to.equal('3');
    expect(warnings.map(({ message }) => message.split(' ')[3])).to.deep.equal([
      'selct=no7.xml',
      'recurse=maybe',
      'validation=strict',
    ]);
    expect(warnings[0].hint).to.contain('select');
  });

  it('rejects a faulty pattern or catalog, and a file that is no collection', () => {
    const codes = ['box?match=(', 'box?select=(', 'wrong.xml', 'box/no7.xml', 'mixed/nested.json', 'none'].map(
      (uri) => failure(() => run(`collection('${uri}')`)).code,
    );
    expect(codes).to.deep.equal(['FODC0004', 'FODC0004', 'FODC0004', 'FODC0002', 'FODC0002', 'FODC0002']);
  });

  it('describes its members, and parses one only when it is fetched', () => {
    const bad = "collection('mixed?select=bad.xml;metadata=yes')";
    expect(run(`${bad} ! (?name, ?length, ?content-type, ?can-read)`)).to.equal(
      `${url('mixed/bad.xml')} 3 application/xml true`,
    );
    expect(run("collection('box?select=no7.xml;metadata=yes')?fetch() is doc('box/no7.xml')")).to.equal('true');
  });

  it('holds its members to limits and to access', () => {
    const limits = { jsonDepth: 2 };
    expect(failure(() => run("collection('mixed?select=*.json;on-error=ignore')", { limits })).code).to.equal(
      'JUTE0001',
    );
    expect(failure(() => run("collection('list.xml')", { access: [url('list.xml')] })).message).to.contain(
      'not allowed',
    );
  });

  it('holds the documents that doc() gives, under any spelling and through a link', () => {
    expect(run("collection('link?select=c*') is doc('link/c++ é.xml')")).to.equal('true');
    expect(run("doc('box/c%2b%2b%20%c3%a9.xml') is collection('box//?select=c*')")).to.equal('true');
  });

  it('gives a changed document no URI that another has', () => {
    const [plain, stripped] = ["doc('mixed/good.xml')", "collection('mixed?select=good.xml;strip-space=yes')"];
    expect(run(`(${plain}, ${stripped}) ! (count(.//text()), exists(document-uri()))`)).to.equal('3 true 1 false');
    expect(run(`${stripped} ! (doc(document-uri()) is .)`)).to.equal('true');
  });
});

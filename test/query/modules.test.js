import { expect } from 'chai';
import { compile, compileQuery, compileQueryAsync, evaluate } from '../../src/node/index.js';

const library = (prolog, name = 'a') => `module namespace ${name} = "urn:${name}"; ${prolog}`;
const IMPORT = 'import module namespace a = "urn:a";';
const run = (text, options) => [...compileQuery(text, options).run({ prefer: 'sequence' }).toSequence()].join(' ');
const withA = (...prologs) => ({ modules: { 'urn:a': prologs.map((prolog) => library(prolog)) } });

function failure(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  return expect.fail('no error');
}

describe('library modules', () => {
  it('may import each other, and are each read once', () => {
    const files = {
      'x:/lib/a.xqm': library(
        'import module namespace b = "urn:b" at "b.xqm"; declare variable $a:n := <n/>; declare function a:f() { b:f() };',
      ),
      'x:/lib/b.xqm': library(
        'import module namespace a = "urn:a" at "../lib/a.xqm"; declare function b:f() { $a:n };',
        'b',
      ),
    };
    const options = { baseUri: 'x:/main.xq', resolve: (url) => files[url.href] };
    expect(run('import module namespace a = "urn:a" at "lib/a.xqm"; a:f() is $a:n', options)).to.equal('true');
  });

  it('may share a namespace, and keep their private names apart', () => {
    const part = (n) => `declare %private variable $a:p := ${n}; declare function a:f${n}() { $a:p };`;
    expect(run(`${IMPORT} a:f1(), a:f2()`, withA(part(1), part(2)))).to.equal('1 2');
    expect(failure(() => run(`${IMPORT} $a:p`, withA(part(1)))).message).to.contain('private');
    const hidden = withA('declare %private function a:p() { 1 };');
    expect(failure(() => run(`${IMPORT} a:p()`, hidden)).message).to.equal(
      'the function a:p#0 is private to its module',
    );
    expect(failure(() => run(`${IMPORT} 1`, withA(part(1), part(1)))).code).to.equal('XQST0034');
  });

  it('are decoded by their encoding declaration', () => {
    const bytes = Buffer.from(
      `xquery version "3.1" encoding "iso-8859-1"; ${library('declare variable $a:v := "é";')}`,
      'latin1',
    );
    expect(run(`${IMPORT} $a:v`, { modules: { 'urn:a': [bytes] } })).to.equal('é');
  });

  it('are given in lists', () => {
    expect(failure(() => run('1', { modules: { 'urn:a': library('') } })).message).to.contain('must be an array');
  });

  it('are read asynchronously, as is what they read', async () => {
    const files = { 'urn:a': library('declare function a:f() { name(doc("x:/d.xml")/*) };'), 'x:/d.xml': '<d/>' };
    const text = `${IMPORT} a:f(), load-xquery-module('urn:a')?functions?*?0()`;
    const query = await compileQueryAsync(text, { resolve: async (url) => files[url.href] });
    expect([...(await query.runAsync()).toSequence()]).to.deep.equal(['d', 'd']);
  });

  it('must be there, be allowed, and keep to their namespace', () => {
    const codeOf = (text, options) => failure(() => run(text, options)).code;
    expect(codeOf(`${IMPORT} 1`)).to.equal('XQST0059');
    expect(codeOf(`${IMPORT} 1`, { modules: { 'urn:a': [library('', 'b')] } })).to.equal('XQST0059');
    expect(codeOf(`${IMPORT} 1`, withA('declare variable $v := 1;'))).to.equal('XQST0048');
    expect(codeOf(`${IMPORT} 1`, withA('1'))).to.equal('XPST0003');
    const refused = failure(() => run(`import module "urn:a" at "${import.meta.url}"; 1`, { access: 'none' }));
    expect(`${refused.message} ${refused.hint}`).to.contain('access');
  });
});

describe('fn:load-xquery-module', () => {
  const options = withA(`declare variable $a:by as xs:integer external := 2; declare variable $a:node := <n/>;
    declare function a:scale($n) { $n * $a:by }; declare %private function a:hidden() { 1 };`);
  const scale = (map) => `load-xquery-module('urn:a', ${map})?functions(QName('urn:a', 'scale'))?1(21)`;

  it('works from XPath, XQuery and XSLT', () => {
    expect([...evaluate(scale('map {}'), options)]).to.deep.equal([42]);
    expect(run(scale(`map { 'variables': map { QName('urn:a', 'by'): 3 } }`), options)).to.equal('63');
    const stylesheet = `<o xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="${scale('map {}')}"/></o>`;
    expect(String(compile(stylesheet, options).transform({ source: '<s/>' }))).to.contain('<o>42</o>');
  });

  it('gives only what is public, and the same nodes each time', () => {
    const node = `load-xquery-module('urn:a')?variables(QName('urn:a', 'node'))`;
    expect(run(`map:size(load-xquery-module('urn:a')?functions), ${node} is ${node}`, options)).to.equal('1 true');
  });

  it('has errors that the caller can catch', () => {
    const codeOf = (call, given = options) =>
      run(`try { ${call} } catch * { local-name-from-QName($err:code) }`, given);
    expect(codeOf(`load-xquery-module('')`)).to.equal('FOQM0001');
    expect(codeOf(`load-xquery-module('urn:b')`)).to.equal('FOQM0002');
    expect(codeOf(`load-xquery-module('urn:a')`, withA('declare variable $a:v := $no;'))).to.equal('FOQM0003');
    expect(codeOf(scale(`map { 'variables': map { QName('urn:a', 'by'): '3' } }`))).to.equal('FOQM0005');
    expect(codeOf(scale(`map { 'xquery-version': 4.0 }`))).to.equal('FOQM0006');
    expect(codeOf(`load-xquery-module('urn:a')`, withA('declare variable $a:v := 1 idiv 0;'))).to.equal('FOAR0001');
  });
});

import { chmodSync, linkSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { success, workspace } from './helpers.js';

const SOURCE = `<?xml version="1.0"?>\n<!DOCTYPE r>\n<r>\n  <a n='1'/><!--c-->\n  <b></b>\n</r>\n`;
const WITHOUT_A = SOURCE.replace(`<a n='1'/>`, '');
const FILES = {
  'in/1.xml': SOURCE,
  'in/2.xml': '<r><a/><a/></r>',
  'count.xq': 'declare function local:f($r) {\n  if ($r/a) then count($r/a)\n  else "none"\n};\n<n>{local:f(r)}</n>',
  'bad.xq': '1 +\n $nowhere',
  'lib.xqm': 'module namespace l = "urn:l"; declare variable $l:v := 7;',
  'drop.xq': 'delete nodes //a',
};

describe('jute query', () => {
  const { jute, read } = workspace(FILES);

  it('runs a file or a text, over a file or standard input', () => {
    expect(jute('query count.xq in/2.xml')).to.deep.equal(success('<n>2</n>'));
    expect(jute(['query', '-e', 'count(//a), <x/>', '-'], { input: '<a/>' })).to.deep.equal(success('1<x/>'));
  });

  it('sets variables, declared or not, and finds modules', () => {
    const query = 'import module namespace l = "urn:l"; declare variable $n as xs:integer external; $n * $l:v, $s';
    expect(jute(['query', '--module', 'urn:l=lib.xqm', '-e', query, 'n=6', 's=x'])).to.deep.equal(success('42 x'));
  });

  it("takes Saxon's options", () => {
    const declaration = '<?xml version="1.0" encoding="UTF-8"?>';
    expect(jute('-q:count.xq -s:in/2.xml')).to.deep.equal(success(`${declaration}<n>2</n>`));
    expect(jute('query -qs:$a ?a=1+1 !method=text')).to.deep.equal(success('2'));
  });

  it('runs a batch into a folder', () => {
    expect(jute('query -e count(//a) in')).to.deep.equal(success('1\n2\n'));
    expect(jute('query count.xq in -o out')).to.deep.equal(success(''));
    expect([read('out/1.xml'), read('out/2.xml')]).to.deep.equal(['<n>1</n>', '<n>2</n>']);
  });

  it('places errors, and checks and explains', () => {
    for (const command of ['query', 'check'])
      expect(jute([command, 'bad.xq']))
        .to.include({ status: 1 })
        .and.to.have.property('stderr')
        .that.matches(/XPST0008[^]*bad\.xq:2:2/);
    expect(jute('check count.xq lib.xqm')).to.deep.equal(success(''));
    expect(jute('explain count.xq --template local:f').stdout).to.match(/^function .*local:f#1/);
    expect(jute('explain -e 20+22').stdout).to.include('42');
  });

  it('profiles and covers', () => {
    const { stderr } = jute('query count.xq in --profile --coverage');
    expect(stderr).to.match(/ 2 .* function local:f#1 \(count\.xq:1\)/);
    expect(stderr).to.include('1 of 1 functions, 1 of 2 branches').and.to.include('count.xq:3: the last branch');
  });

  it('says what is wrong with a call', () => {
    const wrong = {
      query: 'needs a query',
      'query count(/)': 'after -e',
      'query -i count.xq in/1.xml': 'needs an updating query',
      'query -i drop.xq -': 'cannot be updated in place',
    };
    for (const [args, words] of Object.entries(wrong))
      expect(jute(args, { input: '<a/>' }))
        .to.include({ status: 2 })
        .and.to.have.property('stderr')
        .that.includes(words);
    expect(jute('query -e //@n in/1.xml').stderr).to.match(/SENR0001[^]*method=adaptive/);
  });

  it('prints the source that a query updates, and leaves its file', () => {
    expect(jute('query drop.xq in/1.xml')).to.deep.equal(success(WITHOUT_A));
    expect(jute('query drop.xq -', { input: '<r />' })).to.deep.equal(success('<r />'));
    expect(read('in/1.xml')).to.equal(SOURCE);
  });
});

describe('jute query --in-place', () => {
  it('replaces the files of a batch, with their modes and links', () => {
    const { jute, read, cwd, list } = workspace({ ...FILES, 'real.xml': SOURCE });
    chmodSync(join(cwd, 'in/1.xml'), 0o640);
    linkSync(join(cwd, 'in/2.xml'), join(cwd, 'twin.xml'));
    symlinkSync('real.xml', join(cwd, 'link.xml'));
    expect(jute('query --in-place drop.xq in link.xml')).to.deep.equal(success(''));
    expect(['in/1.xml', 'twin.xml', 'real.xml'].map((name) => read(name))).to.deep.equal([
      WITHOUT_A,
      '<r></r>',
      WITHOUT_A,
    ]);
    expect(statSync(join(cwd, 'in/1.xml')).mode & 0o777).to.equal(0o640);
    expect(lstatSync(join(cwd, 'link.xml')).isSymbolicLink()).to.equal(true);
    expect(list('in')).to.deep.equal(['1.xml', '2.xml']);
  });

  it('keeps the whitespace that validation hides', () => {
    const type = '<complexType><sequence><element name="a" type="int" maxOccurs="2"/></sequence></complexType>';
    const schema = `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="r">${type}</element></schema>`;
    const { jute, read } = workspace({ 's.xsd': schema, 'r.xml': '<r>\n <a>01</a>\n <a>02</a>\n</r>' });
    const args = [
      'query',
      '-i',
      '--schema',
      's.xsd',
      '--validation',
      'strict',
      '-e',
      'delete node //a[. eq 1]',
      'r.xml',
    ];
    expect(jute(args)).to.deep.equal(success(''));
    expect(read('r.xml')).to.equal('<r>\n <a>02</a>\n</r>');
  });

  it('replaces all the documents of a run, or none', () => {
    const { jute, read } = workspace(FILES);
    const run = (second) =>
      jute(['query', '-i', '-e', `delete nodes doc('in/1.xml')//a, delete nodes doc('in/2.xml')/${second}`]);
    expect(run('r').stderr).to.include('no root element');
    expect(read('in/1.xml')).to.equal(SOURCE);
    expect(run('r/a[1]')).to.deep.equal(success(''));
    expect([read('in/1.xml'), read('in/2.xml')]).to.deep.equal([WITHOUT_A, '<r><a/></r>']);
  });

  it('replaces another document than a source only where it may write', () => {
    const { jute, read, cwd } = workspace({ ...FILES, 'sub/x': '' });
    const args = ['query', '-i', '-e', "delete nodes doc('../in/1.xml')//a"];
    expect(jute(args, { cwd: join(cwd, 'sub') }).stderr).to.include('JUTE0021');
    expect(read('in/1.xml')).to.equal(SOURCE);
    expect(jute([...args, '--allow-write', '..'], { cwd: join(cwd, 'sub') })).to.deep.equal(success(''));
    expect(read('in/1.xml')).to.equal(WITHOUT_A);
  });

  it('leaves a file that has changed since it was read', () => {
    const functions =
      "const { writeFileSync } = require('node:fs'); module.exports = { 'Q{urn:t}touch': () => (writeFileSync('in/2.xml', '<new/>'), 1) };";
    const { jute, read } = workspace({ ...FILES, 'f.cjs': functions });
    const { stderr } = jute([
      'query',
      '-i',
      '--functions',
      'f.cjs',
      '-e',
      'delete node //a[Q{urn:t}touch()]',
      'in/2.xml',
    ]);
    expect(stderr).to.include('has changed since the query read it');
    expect(read('in/2.xml')).to.equal('<new/>');
  });

  it("is Saxon's -update:on, and can keep a backup", () => {
    const { jute, read } = workspace(FILES);
    expect(jute('-q:drop.xq -s:in/1.xml -update:on -backup:on')).to.deep.equal(success(''));
    expect([read('in/1.xml'), read('in/1.xml.bak')]).to.deep.equal([WITHOUT_A, SOURCE]);
  });
});

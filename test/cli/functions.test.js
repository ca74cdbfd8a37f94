import { expect } from 'chai';
import { success, textXsl, workspace } from './helpers.js';

describe('--functions', function () {
  this.timeout(60000);
  const { jute } = workspace({
    'a.xml': '<a>a</a>',
    'b.xml': '<b>b</b>',
    't.xsl': textXsl('{Q{urn:f}shout(string(.))}{thread()} '),
    'f.mjs': `import { isMainThread } from 'node:worker_threads';
      export default {
        'Q{urn:f}shout': (text) => text.toUpperCase(),
        thread: () => (isMainThread ? '' : '*'),
        later: { signature: 'function() as xs:string', call: () => Promise.reject(new Error('unheard')) },
      };`,
    'rules.sch': `<schema xmlns="http://purl.oclc.org/dsdl/schematron" queryBinding="xslt3">
      <pattern><rule context="*"><assert test="Q{urn:f}shout(string(.)) = 'A'"/></rule></pattern>
    </schema>`,
    'f.cjs': 'module.exports = { twice: (n) => 2 * n };',
    'logs.mjs': 'export default { log: (n) => (console.log(n), n) };',
    'named.mjs': 'export const twice = (n) => 2 * n;',
    'waits.mjs': 'export default await Promise.resolve({});',
    'throws.mjs': 'throw new Error("no licence");',
  });

  it('serves a run, an expression and a check', () => {
    expect(jute('--functions f.mjs t.xsl a.xml')).to.eql(success('A '));
    expect(jute('xpath --functions f.cjs twice(21)')).to.eql(success('42\n'));
    expect(jute('check --functions f.mjs t.xsl')).to.eql(success(''));
  });

  it('serves Schematron', () => {
    expect(jute('validate --functions f.mjs --schema rules.sch a.xml')).to.eql(success('a.xml is valid\n'));
    expect(jute('validate --functions f.mjs --schema rules.sch b.xml').stdout).to.equal('b.xml is invalid: 1 error\n');
  });

  it('serves a batch on threads', () => {
    expect(jute('--functions f.mjs --timeout 50 -j 2 t.xsl a.xml b.xml')).to.eql(success('A* B* '));
  });

  it('sends all that a function logs to standard error', () => {
    for (const flags of ['', '--timeout 50']) {
      expect(jute(`xpath --functions logs.mjs ${flags} log(1)+log(2)`)).to.eql(success('3\n', '1\n2\n'));
    }
  });

  for (const [module, status, message] of [
    ['f.mjs', 1, 'the function later() gave a promise, but the command cannot wait'],
    ['missing.mjs', 2, 'cannot load missing.mjs: there is no such file'],
    ['named.mjs', 2, 'the default export of named.mjs must be an object of functions, but is undefined'],
    ['waits.mjs', 1, 'cannot load waits.mjs: it awaits at the top level'],
    ['throws.mjs', 1, 'cannot load throws.mjs: no licence'],
  ]) {
    it(`says that ${message}`, () => {
      const outcome = jute(`xpath --functions ${module} later()`);
      expect(outcome.stderr).to.contain(message).and.not.contain('unheard');
      expect(outcome.status).to.equal(status);
    });
  }
});

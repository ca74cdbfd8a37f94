import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { success, workspace } from './helpers.js';

const example = (name) => readFileSync(new URL(`../../examples/invoice/${name}`, import.meta.url), 'utf8');
const [GOOD, BAD] = [example('invoice.xml'), example('faulty.xml')];
const BOTH = 'validate --schema all/invoice.xsd --schema all/rules.sch';

describe('jute validate', function () {
  this.timeout(30_000);
  let jute, read, list;
  before(() => {
    ({ jute, read, list } = workspace({
      'all/invoice.xsd': example('invoice.xsd'),
      'all/rules.sch': example('rules.sch'),
      'all/bad.xml': BAD,
      'all/broken.xml': '<invoice>',
      'all/good.xml': GOOD,
      'faulty.xsd': example('invoice.xsd').replace('type="Line"', 'type="Lime"'),
    }));
  });

  it('gives a verdict, and under --noout nothing for a valid source', () => {
    expect(jute(`${BOTH} all/good.xml`)).to.deep.equal(success('all/good.xml is valid\n'));
    expect(jute(`${BOTH} --noout --stream -`, { input: GOOD })).to.deep.equal(success(''));
  });

  it('marks each finding in its line, with the path', () => {
    const { status, stdout, stderr } = jute(`${BOTH} all/bad.xml`);
    expect([status, stdout]).to.deep.equal([1, 'all/bad.xml is invalid: 3 errors, 1 warning\n']);
    expect(stderr).to.match(/all\/bad\.xml:22:3\n22│ {3}<total>279\.00<\/total>\n +│ +\^+\n += at \/invoice\/total/);
  });

  it('takes a phase, parameters and a most of errors', () => {
    const verdict = (more) => jute(`validate --schema all/rules.sch all/bad.xml ${more}`).stdout;
    for (const more of ['--phase arithmetic', 'small-invoice=500']) expect(verdict(more)).to.match(/: 1 error\n$/);
    expect(jute(`${BOTH} --max-errors 1 all/bad.xml`).stdout).to.contain('stopped at 1 error');
  });

  it('sums up a folder, without its schemas', () => {
    const { status, stderr } = jute(`${BOTH} all none.xml`);
    expect(status).to.equal(1);
    expect(stderr).to.match(
      /4 sources: 1 valid, 2 invalid, 1 not checked:\n {2}all\/bad.xml\n.*broken.xml\n.*none.xml\n$/,
    );
  });

  it('prints one JSON array, on threads too', () => {
    const verdicts = (more) => JSON.parse(jute(`${BOTH} --format json ${more}`).stdout).map(({ valid }) => valid);
    expect(verdicts('all/good.xml')).to.deep.equal([true]);
    expect(verdicts('--timeout 20 -j 2 all none.xml')).to.deep.equal([false, false, true, false]);
  });

  it('writes SVRL for each source, valid or not', () => {
    expect(jute(`${BOTH} --format svrl -o out all`).status).to.equal(1);
    expect(list('out')).to.deep.equal(['bad.svrl', 'broken.svrl', 'good.svrl']);
    expect(read('out/bad.svrl')).to.contain('<svrl:failed-assert id="total"');
    expect(read('out/good.svrl')).not.to.contain('failed-assert');
  });

  it('has a status for a bad schema, which it reports once', () => {
    const { status, stderr } = jute('validate --schema faulty.xsd all');
    expect([status, stderr.match(/^error .*?:/gm)]).to.deep.equal([3, ['error src-resolve:']]);
    expect(jute('validate --schema none.xsd all/good.xml').status).to.equal(3);
  });

  it('explains a wrong call', () => {
    for (const [args, words] of [
      ['all/good.xml', 'needs a schema'],
      ['--schema all/invoice.xsd', 'needs a source'],
      ['--schema all/invoice.xsd all/rules.sch all/good.xml', '--schema all/rules.sch'],
    ]) {
      const { status, stderr } = jute(`validate ${args}`);
      expect([status, stderr.includes(words)], args).to.deep.equal([2, true]);
    }
  });
});

import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { COMMAND, files, outputOf, page } from './diagnostics-page.js';
import { textXsl, workspace, xsl } from './helpers.js';

describe('docs/diagnostics.md', () => {
  const withoutTimes = (text) => text.replace(/ +\d+\.\d\d\b/g, ' TIME');
  for (const [, command, shown] of page.matchAll(COMMAND)) {
    it(`shows the output of jute ${command}`, () => {
      expect(shown).not.to.equal('');
      expect(withoutTimes(outputOf(command))).to.equal(withoutTimes(shown));
    });
  }
});

describe('the diagnostic options', () => {
  it("include Saxon's -T and -TP", () => {
    const { jute, read } = workspace(files);
    expect(jute('-xsl:phones.xsl -s:phones.xml -T -TP:profile.txt').stderr).to.match(/^template match="Directory"/);
    expect(read('profile.txt')).to.match(/ 1 .* template match="Directory"/);
  });

  it('add up the sources of a batch, and report after a failure', () => {
    const { jute } = workspace({ ...files, 'one.xml': '<order><id>A</id></order>' });
    const { status, stderr } = jute('--profile --format json orders.xsl orders.xml one.xml');
    const [error, { profile }] = stderr
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line));
    expect(status).to.equal(1);
    expect(error).to.include({ severity: 'error', code: 'XPTY0004' });
    expect(profile.find(({ description }) => description === 'template match="order"').calls).to.equal(3);
  });

  it('say that the coverage of a failed run is by block', () => {
    const { jute } = workspace(files);
    expect(jute('--coverage orders.xsl orders.xml').stderr).to.contain('a run failed, and coverage is by block');
    expect(jute('--coverage phones.xsl phones.xml').stderr).not.to.contain('by block');
  });

  it('give errors and warnings of several stylesheets as one JSON array', () => {
    const { status, stdout, stderr } = workspace(files).jute('check typos.xsl traps.xsl --format json');
    expect(
      JSON.parse(stdout)
        .map(({ severity }) => severity[0])
        .join(''),
    ).to.equal('eeewww');
    expect({ status, stderr }).to.deep.equal({ status: 1, stderr: '' });
  });

  it('warn once in a batch, or not at all', () => {
    const { jute } = workspace(files);
    expect(jute('invoice.xsl invoice.xml invoice.xml').stderr.match(/JUTE0101/g)).to.have.length(1);
    expect(jute('--no-warnings invoice.xsl invoice.xml').stderr).to.equal('');
  });

  it('watch the source and every module, through a failure', async () => {
    const main = xsl('<xsl:import href="part.xsl"/>');
    const { cwd, start } = workspace({ 'main.xsl': main, 'part.xsl': textXsl('one {.};'), 'in.xml': '<a>1</a>' });
    const edits = [
      ['part.xsl', '<broken'],
      ['part.xsl', textXsl('second {.};')],
      ['in.xml', '<a>22</a>'],
    ];
    const child = start('--watch main.xsl in.xml');
    let output = '';
    child.stdout.on('data', (chunk) => (output += chunk));
    child.stderr.on('data', (chunk) => {
      if (!String(chunk).includes('watching')) return;
      const [name, text] = edits.shift() ?? [];
      if (name === undefined) child.kill();
      else writeFileSync(join(cwd, name), text);
    });
    await new Promise((resolve) => child.on('close', resolve));
    expect(output).to.equal('one 1;second 1;second 22;');
  });
});

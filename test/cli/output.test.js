import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { command, success, textXsl, workspace, xsl } from './helpers.js';

const LINE = 'x'.repeat(99);
const lines = (count) => `<xsl:for-each select="1 to ${count}">${LINE}{. mod 10}</xsl:for-each>`;
const secondary = '<xsl:result-document href="{$href}" method="text">second</xsl:result-document>';

function setUp() {
  return workspace({
    'a.xml': '<a>é</a>',
    'old.txt': 'old',
    'text.xsl': textXsl('{.}'),
    'large.xsl': textXsl(lines(60000)),
    'fails.xsl': textXsl(`${secondary}${lines(60000)}{error()}`, '<xsl:param name="href" select="\'new.txt\'"/>'),
    'waits.xsl': textXsl(
      `${lines(60000)}<xsl:message>now</xsl:message><xsl:for-each select="1 to 2000000000"><xsl:if test="string(.) = 'x'">x</xsl:if></xsl:for-each>`,
    ),
    'two.xsl': textXsl(`first${secondary}`, '<xsl:param name="href"/>'),
  });
}

describe('the output files of the command', () => {
  it('are written in the output encoding, with their folders', () => {
    const { jute, read } = setUp();
    expect(jute('-o new/a.txt text.xsl a.xml !encoding=ISO-8859-1')).to.deep.equal(success(''));
    expect(read('new/a.txt', 'hex')).to.equal('e9');
  });

  it('keep the permissions and the links of those that they replace', () => {
    const { jute, read, cwd } = setUp();
    chmodSync(join(cwd, 'old.txt'), 0o600);
    symlinkSync('old.txt', join(cwd, 'link'));
    expect(jute('-o link large.xsl a.xml')).to.deep.equal(success(''));
    expect(read('old.txt') === Array.from({ length: 60000 }, (_, i) => LINE + ((i + 1) % 10)).join('')).to.equal(true);
    expect(statSync(join(cwd, 'old.txt')).mode & 0o777).to.equal(0o600);
    expect(lstatSync(join(cwd, 'link')).isSymbolicLink()).to.equal(true);
  });

  it('are untouched by a run that fails', () => {
    const { jute, read, list } = setUp();
    const before = list();
    expect(jute('-o old.txt fails.xsl a.xml').status).to.equal(1);
    expect([read('old.txt'), list()]).to.deep.equal(['old', before]);
  });

  it('are untouched by an interrupt', async () => {
    const { start, read, list } = setUp();
    const before = list();
    const child = start('-o old.txt waits.xsl a.xml');
    await once(child.stderr, 'data');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).to.deep.equal([null, 'SIGINT']);
    expect([read('old.txt'), list()]).to.deep.equal(['old', before]);
  });

  it('are untouched if there is no room', () => {
    const { read, list, cwd } = setUp();
    const before = list();
    const script = ['-c', 'ulimit -f 100; exec "$@"', 'sh', process.execPath, command()];
    const { status, stderr } = spawnSync('sh', [...script, '-o', 'old.txt', 'large.xsl', 'a.xml'], { cwd });
    expect([status, read('old.txt'), list()]).to.deep.equal([1, 'old', before]);
    expect(String(stderr)).to.contain('cannot write old.txt');
  });

  it('give way quietly to a closed pipe', async () => {
    const child = setUp().start('large.xsl a.xml');
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    await once(child.stdout, 'data');
    child.stdout.destroy();
    expect([...(await once(child, 'close')), stderr]).to.deep.equal([1, null, '']);
  });

  it('include result documents, in the folder of the output and below', () => {
    const { jute, read } = setUp();
    expect(jute('-o out/a.txt two.xsl a.xml href=sub/b.txt')).to.deep.equal(success(''));
    expect([read('out/a.txt'), read('out/sub/b.txt')]).to.deep.equal(['first', 'second']);
  });

  it('go elsewhere only with --allow-write', () => {
    const { jute, read, cwd } = setUp();
    jute('-o out/a.txt text.xsl a.xml');
    symlinkSync('..', join(cwd, 'out/up'));
    for (const href of ['../old.txt', 'up/old.txt', '%2E%2E/old.txt']) {
      const { status, stderr } = jute(`-o out/a.txt two.xsl a.xml href=${href}`);
      expect([status, stderr.includes('--allow-write'), read('old.txt')]).to.deep.equal([1, true, 'old']);
    }
    expect(jute('--allow-write . -o out/a.txt two.xsl a.xml href=../old.txt')).to.deep.equal(success(''));
    expect(read('old.txt')).to.equal('second');
  });
});

describe('a batch', () => {
  const setUpBatch = () =>
    workspace({
      'in/a.xml': '<a>1</a>',
      'in/bad.xml': '<a>',
      'in/sub/c.xml': '<a>3</a>',
      'in/notes.txt': 'not XML',
      'other/a.xml': '<a>4</a>',
      'text.xsl': textXsl('<xsl:message>m{.}</xsl:message>{.}'),
      'page.xsl': xsl('<xsl:template match="/"><html>{.}</html></xsl:template>'),
      'copy.xsl': xsl('<xsl:mode on-no-match="shallow-copy"/>'),
    });

  // With a time limit, every job goes to a worker thread.
  for (const options of ['--jobs 1', '--jobs 2 --timeout 60']) {
    it(`goes on after a bad file and names it, with ${options}`, () => {
      const { jute, read, list } = setUpBatch();
      const { status, stderr } = jute(`${options} -o out page.xsl in`);
      expect(status).to.equal(1);
      expect(stderr).to.match(/1 of 3 sources failed:\n {2}in\/bad\.xml\n$/);
      expect(list('out')).to.deep.equal(['a.html', 'sub', 'sub/c.html']);
      expect(read('out/sub/c.html')).to.contain('<html>3</html>');
    });

    it(`prints in the order of the sources, with ${options}`, () => {
      const result = setUpBatch().jute(`${options} text.xsl other/a.xml in/a.xml in/sub`);
      expect(result).to.deep.equal(success('413', 'm4\nm1\nm3\n'));
    });
  }

  it('lets no result replace another, or its source', () => {
    const { jute, read } = setUpBatch();
    expect(jute('-o out text.xsl in/a.xml other/a.xml').status).to.equal(2);
    expect(jute('-o other copy.xsl other').status).to.equal(1);
    expect(read('other/a.xml')).to.equal('<a>4</a>');
  });
});

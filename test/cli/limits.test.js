import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { expect } from 'chai';
import { guarded } from '../../src/base/failures.js';
import { command, success, textXsl, workspace } from './helpers.js';

describe('the limits of the command', function () {
  this.timeout(60000);
  const { jute, start, cwd, read } = workspace({ 'a.xml': '<a/>', 'old.txt': 'old', 't.xsl': textXsl('{1 to 50}') });
  const onPosix = process.platform === 'win32' ? it.skip : it;

  async function expectTimeout(args) {
    const child = start(['xpath', '--timeout', '0.1', ...args]);
    let stderr = '';
    child.stderr.on('data', (data) => (stderr += data));
    expect(await once(child, 'close')).to.deep.equal([1, null]);
    expect(stderr).to.contain('exceeds the limit time (100)');
  }

  for (const call of ['xpath //*,//* a.xml', 'xpath . a.xml !method=xml', 'explain t.xsl', 'why t.xsl a.xml /']) {
    it(`bound the output of ${call}`, () => {
      expect(jute(`${call} --limit outputSize=3`).stderr).to.contain('exceeds the limit outputSize');
    });
  }

  it('end a read of standard input', () => expectTimeout(['.', '-']));

  onPosix('end a read of a named pipe', () => {
    execFileSync('mkfifo', [join(cwd, 'pipe')]);
    return expectTimeout(['doc-available("pipe")']);
  });

  it('end a read of a URL', async () => {
    const server = createServer(() => {}).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}/`;
    await expectTimeout(['--allow-read', url, `doc-available("${url}a")`]).finally(() => server.close());
  });

  it('let standard input be read in time', () => {
    expect(jute('xpath --timeout 50 string(.) -', { input: '<a>é</a>' })).to.deep.equal(success('é\n'));
  });

  it('report a full heap, and replace no file', () => {
    const env = { ...process.env, NODE_OPTIONS: '--max-old-space-size=48' };
    const { status, stderr } = jute(['xpath', '-o', 'old.txt', 'reverse((1 to 20000000) ! map { .: 1 })'], { env });
    expect([status, stderr.includes('XPDY0130'), read('old.txt')]).to.deep.equal([1, true, 'old']);
  });

  it('hold under a cap on the address space', function () {
    if (process.platform !== 'linux') this.skip();
    const script = ['-c', 'ulimit -v 1500000; exec "$@"', 'sh', process.execPath, command()];
    expect(String(spawnSync('sh', [...script, 'xpath', '--timeout', '50', '1']).stdout)).to.equal('1\n');
  });

  it("include Node's own on the length of a string", () => {
    const fail = () => {
      throw Object.assign(new Error('Cannot create a string longer than that'), { code: 'ERR_STRING_TOO_LONG' });
    };
    expect(() => guarded(fail))
      .to.throw()
      .with.property('code', 'XPDY0130');
  });
});

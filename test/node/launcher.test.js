import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { expect } from 'chai';
import { buildSync } from 'esbuild';
import { temporaryFiles } from '../api/support.js';

describe('the launcher', () => {
  const url = temporaryFiles({
    'cli.cjs': `(function (require) { console.log('ran'); process.exitCode = Number(/fail|validate/.test(process.argv[2]));
      if (process.argv[2] === 'late' && require('./libraries/late.cjs') !== require('./libraries/late.cjs')) throw 1;
      if (process.argv[2].startsWith('long')) while (process.uptime() < 0.3); })`,
    'libraries/late.cjs': 'module.exports = {};',
    'a-file': '',
  });
  const path = (name) => fileURLToPath(url(name));
  before(() => {
    const entry = fileURLToPath(new URL('../../src/node/launcher.ts', import.meta.url));
    buildSync({
      entryPoints: [entry],
      outfile: path('jute.cjs'),
      format: 'cjs',
      bundle: true,
      platform: 'node',
      define: { BUNDLE_HASH: '"hash"' },
    });
  });

  /** Gives the cache file that the run leaves, if any. */
  function run(home, argument = 'work', ...others) {
    const options = { encoding: 'utf8', env: { XDG_CACHE_HOME: path(home) } };
    const { stdout, stderr } = spawnSync(process.execPath, [path('jute.cjs'), argument, ...others], options);
    expect([stdout, stderr]).to.deep.equal(['ran\n', '']);
    const folder = join(path(home), 'jute');
    return existsSync(folder) ? join(folder, readdirSync(folder)[0]) : undefined;
  }

  it('keeps a cache of the first run that does its work, and then uses it', () => {
    expect([run('first', 'fail'), run('first', '--help')]).to.deep.equal([undefined, undefined]);
    const { ino } = statSync(run('first'));
    expect(statSync(run('first')).ino).to.equal(ino);
  });

  it('loads a library once, and keeps a cache of it too', () => {
    run('late', 'late');
    const endings = readdirSync(path('late/jute')).map((name) => name.replace(/.*-transform/, ''));
    expect(endings.sort()).to.deep.equal(['', '-late']);
  });

  it('keeps one for the stylesheet of a long run, unless --no-cache is given', () => {
    const count = (...args) => (run('own', ...args), readdirSync(path('own/jute')).length);
    const counts = [count(), count('long.xml'), count('long.xsl', '--no-cache'), count('long.xsl'), count('long.xsl')];
    expect(counts).to.deep.equal([1, 1, 1, 2, 2]);
  });

  it('drops the oldest caches when there are many', () => {
    const first = run('many');
    for (let i = 0; i < 40; i++) {
      writeFileSync(path(`many/jute/${i}`), '');
      utimesSync(path(`many/jute/${i}`), new Date(), new Date(Date.now() - 1000 * (i + 60)));
    }
    run('many', 'long.xsl');
    expect(readdirSync(path('many/jute')))
      .to.have.length(32)
      .and.to.include('0')
      .and.not.to.include('39');
    expect(existsSync(first)).to.equal(true);
  });

  it('keeps one for `validate`, also when the document is invalid', () => {
    expect(run('invalid', 'validate')).to.match(/-validate$/);
  });

  it('replaces a cache that is damaged, or that others could have written', () => {
    writeFileSync(run('second'), 'junk');
    const file = run('second');
    expect(statSync(file).size).to.be.above(4);
    chmodSync(file, 0o666);
    expect(statSync(run('second')).mode & 0o777).to.equal(0o600);
  });

  it('replaces a cache whose body is damaged', () => {
    const file = run('body');
    const { ino, size } = statSync(file);
    const bytes = readFileSync(file);
    bytes[size >> 2] ^= 1;
    writeFileSync(file, bytes);
    expect(statSync(run('body')).ino).to.not.equal(ino);
  });

  it('needs no cache of its own where the build has left one that V8 takes', () => {
    const built = run('cache');
    try {
      expect(run('third')).to.equal(undefined);
      writeFileSync(built, 'junk');
      expect(statSync(run('third')).size).to.be.above(4);
    } finally {
      rmSync(built);
    }
  });

  it('runs where no cache can be written', () => {
    expect(run('a-file')).to.equal(undefined);
  });
});

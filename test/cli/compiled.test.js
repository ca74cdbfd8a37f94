import { once } from 'node:events';
import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { Store } from '../../src/cli/cache/store.js';
import { success, textXsl, workspace, xsl } from './helpers.js';

const variable = (text) => xsl(`<xsl:variable name="v" select="'${text}'"/>`);
const INCLUDE = '<xsl:include href="part.xsl"/>';

describe('jute compile', function () {
  // The first test also bundles the command.
  this.timeout(60_000);
  const FILES = {
    'main.xsl': textXsl(
      '{$v, $s, $p, a}',
      `${INCLUDE}<xsl:param name="s" static="yes" select="0"/><xsl:param name="p"/>`,
    ),
    'part.xsl': variable('part'),
    'a.xml': '<a>a</a>',
    'bad.xsl': textXsl('{1 +}'),
  };

  it('writes a file that serves wherever a stylesheet does', () => {
    const { jute, cwd } = workspace(FILES);
    expect(jute('compile main.xsl -o main.jute s=1')).to.eql(success(''));
    for (const name of ['main.xsl', 'part.xsl']) rmSync(join(cwd, name));
    expect(jute('main.jute a.xml p=2')).to.eql(success('part 1 2 a'));
    expect(jute('-s:a.xml -xsl:main.jute s=3 p=2')).to.eql(success('part 3 2 a'));
    expect(jute('- a.xml p=2', { input: readFileSync(join(cwd, 'main.jute')) })).to.eql(success('part 1 2 a'));
    expect(jute('check main.jute').status).to.equal(0);
    expect(jute('explain main.jute').stdout).to.contain('part');
    expect(jute('why main.jute a.xml /').stdout).to.contain('main.xsl');
  });

  it("takes Saxon's -export:, and runs the stylesheet too if there is a source", () => {
    const { jute } = workspace(FILES);
    expect(jute('-xsl:main.xsl -export:one.jute -nogo')).to.eql(success(''));
    expect(jute('-xsl:main.xsl -export:two.jute -s:a.xml p=2')).to.eql(success('part 0 2 a'));
    for (const name of ['one', 'two']) expect(jute(`${name}.jute a.xml p=3`)).to.eql(success('part 0 3 a'));
  });

  it('warns of a parameter that is not saved', () => {
    expect(workspace(FILES).jute('compile main.xsl -o main.jute p=1').stderr).to.contain('p is not static');
  });

  it('writes nothing after an error, and never over a source', () => {
    const { jute, list, read } = workspace(FILES);
    expect(jute('compile bad.xsl -o bad.jute').stderr).to.contain('XPST0003');
    expect(jute('compile main.xsl').stderr).to.contain('-o FILE');
    for (const name of ['main.xsl', 'part.xsl']) {
      expect(jute(`compile main.xsl -o ${name}`).stderr).to.contain('would replace its own source');
      expect(read(name)).to.equal(FILES[name]);
    }
    expect(list()).to.have.members(Object.keys(FILES));
  });
});

describe("The command's cache", () => {
  const PADDING = `<!--${'x'.repeat(40_000)}-->`;

  /** A large stylesheet with a cache of its own. A run gives its output, and whether it wrote an entry. */
  function cached(content, declarations, files = {}, version) {
    const space = workspace({
      'main.xsl': textXsl(content, PADDING + declarations, version),
      'a.xml': '<a/>',
      ...files,
    });
    const folder = join(space.cwd, 'home/jute-stylesheets');
    const entries = () => (existsSync(folder) ? readdirSync(folder).map((name) => join(folder, name)) : []);
    const state = () =>
      entries()
        .map((path) => statSync(path).ino)
        .join();
    const base = { ...process.env, XML_CATALOG_FILES: '', XDG_CACHE_HOME: join(space.cwd, 'home') };
    const call = (args = '', env = {}) => space.jute(`main.xsl a.xml ${args}`, { env: { ...base, ...env } });
    const run = (args, env) => {
      const before = state();
      const { stdout, stderr } = call(args, env);
      return `${stdout}${stderr}${state() === before ? '' : ' (saved)'}`;
    };
    return { ...space, call, run, entries, base, write: (name, text) => writeFileSync(join(space.cwd, name), text) };
  }

  it('serves until a module changes, even with its size and time the same', () => {
    const { run, write, cwd } = cached('{$v}', INCLUDE, { 'part.xsl': variable('one') });
    const age = () => utimesSync(join(cwd, 'part.xsl'), 1e9, 1e9);
    age();
    expect([run(), run()]).to.eql(['one (saved)', 'one']);
    write('part.xsl', variable('two'));
    age();
    expect([run(), run()]).to.eql(['two (saved)', 'two']);
  });

  it('is left alone under --no-cache, and by a small stylesheet', () => {
    const { run, write } = cached('1', '');
    expect(run('--no-cache')).to.equal('1');
    write('main.xsl', textXsl('2'));
    expect(run()).to.equal('2');
  });

  it('heeds the static parameters and the options, but not the other parameters', () => {
    const { run } = cached('{$s}{$p}', '<xsl:param name="s" static="yes" select="0"/><xsl:param name="p"/>');
    const outputs = ['s=1 p=a', 's=1 p=b', 'p=b', 'p=b --no-optimize'].map((args) => run(args));
    expect(outputs).to.eql(['1a (saved)', '1b', '0b (saved)', '0b (saved)']);
  });

  it('sees a missing file appear', () => {
    const { run, write } = cached('{$v}', `<xsl:variable name="v" static="yes" select="doc-available('new.xml')"/>`);
    expect([run(), run()]).to.eql(['false (saved)', 'false']);
    write('new.xml', '<n/>');
    expect(run()).to.equal('true (saved)');
  });

  it('follows the catalogs and the search path of each call', () => {
    const catalog = (to) =>
      `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:part" uri="${to}"/></catalog>`;
    const files = { 'one/part.xsl': variable('one'), 'two/part.xsl': variable('two'), c: catalog('one/part.xsl') };
    const { run, write } = cached('{$v}', '<xsl:include href="urn:part"/>', files);
    expect([run('--catalog c'), run('--catalog c')]).to.eql(['one (saved)', 'one']);
    expect(run()).to.contain('urn:part is not allowed');
    write('c', catalog('two/part.xsl'));
    expect(run('--catalog c')).to.equal('two (saved)');
    write('main.xsl', textXsl('{$v}', PADDING + INCLUDE));
    expect([run('--path one'), run('--path two')]).to.eql(['one (saved)', 'two (saved)']);
  });

  it('does not serve what a call may no longer read', async () => {
    const server = createServer((_, response) => response.end('x')).listen(0, '127.0.0.1');
    await once(server, 'listening');
    const url = `http://127.0.0.1:${server.address().port}/`;
    const declaration = `<xsl:variable name="v" static="yes" select="unparsed-text-available('${url}')"/>`;
    const { start, base, entries } = cached('{$v}', declaration);
    const run = (args) => text(start(`main.xsl a.xml ${args}`, { env: base }).stdout);
    const outputs = [await run(`--allow-read ${url}`), entries().length, await run('')];
    server.close();
    expect(outputs).to.eql(['true', 1, 'false']);
  });

  it('keeps nothing that depends on the clock or the environment', () => {
    const staticly = (select) => cached('{$v}', `<xsl:variable name="v" static="yes" select="${select}"/>`);
    expect(staticly('year-from-date(current-date())').run('--now 2001-01-01T00:00:00Z')).to.equal('2001');
    expect(staticly(`environment-variable('V')`).run('--allow-env', { V: 'x' })).to.equal('x');
  });

  it('gives the same warnings', () => {
    const never = '<xsl:if test="b"><xsl:value-of select="1 idiv 0"/></xsl:if>';
    const { call, entries } = cached(never, '<xsl:template match="z" unknown="1"/>', {}, '1.0');
    const plain = call('--no-cache');
    expect(plain.stderr).to.contain('warning');
    expect([call(), call()]).to.eql([plain, plain]);
    expect(entries()).to.have.length(1);
  });

  it('replaces an entry that is damaged, or that others could write', () => {
    const { run, entries } = cached('1', '');
    run();
    writeFileSync(entries()[0], readFileSync(entries()[0]).subarray(0, 500));
    expect(run()).to.equal('1 (saved)');
    chmodSync(entries()[0], 0o666);
    expect(run()).to.equal(process.platform === 'win32' ? '1' : '1 (saved)');
  });

  it('is done without where it cannot be written', () => {
    expect(cached('1', '', { home: 'a file' }).call()).to.eql(success('1'));
  });

  it('can be filled by several calls at once', async () => {
    const { start, base, run, entries } = cached('1', '');
    const ends = [1, 2, 3].map(() => once(start('main.xsl a.xml', { env: base }), 'exit'));
    expect((await Promise.all(ends)).map(([status]) => status)).to.eql([0, 0, 0]);
    expect([run(), entries().length]).to.eql(['1', 1]);
  });

  it('keeps within its size by dropping what was used least lately, and only its own files', () => {
    const { cwd, list } = workspace({ 'other.txt': 'x'.repeat(100) });
    const store = new Store(cwd, 25);
    for (const key of ['a', 'b']) store.write(key, Buffer.alloc(10));
    for (const name of list()) utimesSync(join(cwd, name), 1e9, 1e9);
    store.read('a');
    store.write('c', Buffer.alloc(10));
    store.write('d', Buffer.alloc(30));
    expect(['a', 'b', 'c', 'd'].filter((key) => store.read(key))).to.eql(['a', 'c']);
    expect(list()).to.include('other.txt');
  });
});

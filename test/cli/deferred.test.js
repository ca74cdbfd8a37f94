import { createRequire } from 'node:module';
import { compileFunction } from 'node:vm';
import { expect } from 'chai';
import { build } from 'esbuild';
import { deferred } from '../../scripts/deferred.js';

describe('a deferred module', () => {
  async function start() {
    const contents = `import { hash, Hash } from 'node:crypto'; export const functions = () => ({ hash, Hash });`;
    const plugins = [deferred({ 'node:crypto': ['hash', 'Hash'] })];
    const built = await build({ stdin: { contents }, bundle: true, write: false, platform: 'node', plugins });
    const [module, loaded] = [{}, []];
    const load = (name) => (loaded.push(name), createRequire(import.meta.url)(name));
    compileFunction(built.outputFiles[0].text, ['module', 'require'])(module, load);
    return { loaded, functions: module.exports.functions };
  }

  it('is loaded by the first call, and is then used directly', async () => {
    const { loaded, functions } = await start();
    expect(loaded).to.eql([]);
    expect(functions().hash('md5', '')).to.equal('d41d8cd98f00b204e9800998ecf8427e');
    expect(loaded).to.eql(['node:crypto']);
    expect(functions().hash).to.equal(process.getBuiltinModule('node:crypto').hash);
  });

  it('gives the members of a function', async () => {
    const { functions } = await start();
    expect(functions().Hash.prototype.digest).to.be.a('function');
  });
});

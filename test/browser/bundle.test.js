import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { bundlePolyfill } from '../../scripts/bundle.js';

describe("the polyfill's bundle", () => {
  let code, modules;

  before(async function () {
    this.timeout(60000);
    const folder = mkdtempSync(join(tmpdir(), 'jute-polyfill-'));
    try {
      const { metafile } = await bundlePolyfill(join(folder, 'polyfill.js'));
      code = readFileSync(join(folder, 'polyfill.js'));
      modules = Object.keys(Object.values(metafile.outputs)[0].inputs);
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('is ASCII', () => {
    expect(code.every((byte) => byte < 128)).to.equal(true);
  });

  it('has the real dependencies, and the hints of errors', () => {
    for (const name of ['chevrotain', 'immutable']) expect(modules.join()).to.include(`node_modules/${name}/`);
    expect(code.includes('did you mean')).to.equal(true);
  });
});

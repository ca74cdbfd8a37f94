import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect } from 'chai';
import { bundleBrowserLibrary, bundlePolyfill } from '../../scripts/bundle.js';

/** The beginnings of the paths of what only the library has. */
const OPTIONAL = [
  'src/api/full-engine',
  'src/api/streaming/',
  'src/api/values/extension-functions',
  'src/diagnostics/',
  'src/functions/exslt/crypto',
  'src/functions/exslt/regexp',
  'src/instruct/resumable/waiting',
  'src/resources/archives',
  'src/resources/collection',
  'src/resources/zip',
  'src/schema/',
  'src/schematron/',
  'src/stream/',
  'src/style/packages/use-package',
  'src/value/date-equalities',
  'src/value/regex/cost',
  'src/value/regex/matcher',
  'src/value/regex/perl-parser',
  'src/xml/parser/plain',
  'src/xml/catalog',
  'src/xml/chunked',
  'src/xml/xinclude.ts',
];

const modulesOf = ({ metafile }) => Object.keys(Object.values(metafile.outputs)[0].inputs);

describe("the polyfill's bundle", () => {
  let code, modules, libraryModules;

  before(async function () {
    this.timeout(60000);
    const folder = mkdtempSync(join(tmpdir(), 'jute-polyfill-'));
    try {
      modules = modulesOf(await bundlePolyfill(join(folder, 'polyfill.js')));
      libraryModules = modulesOf(await bundleBrowserLibrary(join(folder, 'browser.js')));
      code = readFileSync(join(folder, 'polyfill.js'));
    } finally {
      rmSync(folder, { recursive: true });
    }
  });

  it('is ASCII', () => {
    expect(code.every((byte) => byte < 128)).to.equal(true);
  });

  it('has none of the optional features, which the library has', () => {
    for (const start of OPTIONAL) {
      const isPart = (path) => path.startsWith(start);
      expect(libraryModules.some(isPart), start).to.equal(true);
      expect(modules.filter(isPart)).to.eql([]);
    }
  });

  it('has the real dependencies, and the hints of errors', () => {
    for (const name of ['chevrotain', 'immutable']) expect(modules.join()).to.include(`node_modules/${name}/`);
    expect(code.includes('did you mean')).to.equal(true);
  });
});

import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { bundle, bundleBrowserLibrary } from '../../scripts/bundle.js';
import { deferred } from '../../scripts/deferred.js';
import { libraries } from '../../scripts/libraries.js';
import { compilePart, compileParts, ENGINE, parts } from '../../scripts/parts.js';

const XSD = '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="int"/></schema>';
/** The name of a constraint, which only the validator has. */
const MARK = 'cvc-complex-type';
const failureOf = (promise) =>
  promise.then(
    () => 'no failure',
    (error) => error.message,
  );

describe('the parts of a build', function () {
  this.timeout(60000);
  let folder, compiled;

  before(async () => {
    folder = mkdtempSync(join(tmpdir(), 'jute-parts-'));
    compiled = await compileParts();
    await bundleBrowserLibrary(join(folder, 'browser.mjs'), { plugins: [parts(compiled, { inline: true })] });
  });
  after(() => rmSync(folder, { recursive: true }));

  const textOf = async (entry, options) =>
    (await bundle(entry, undefined, { format: 'esm', write: false, lineLimit: 0, ...options })).outputFiles[0].text;

  it('share the classes of the core', async () => {
    const jute = await import(pathToFileURL(join(folder, 'browser.mjs')).href);
    const schema = jute.compileSchema(XSD);
    expect(schema.validate(jute.parseXml('<a>1</a>')).valid).to.equal(true);
    expect(schema.validate('<a>x</a>').errors[0]).to.be.instanceOf(jute.XPathError);
  });

  it('are left out of the library for Node', async () => {
    const text = await textOf('src/node/index.ts', { plugins: [libraries('imported'), parts(compiled)] });
    expect(text.includes(MARK)).to.equal(false);
    expect(compiled.some(({ code }) => code.includes(MARK))).to.equal(true);
  });

  it('leave to an import of that library only its classes', async () => {
    const engine = await compilePart('engine', ENGINE, [parts(compiled), deferred({ immutable: ['List', 'Map'] })]);
    const text = await textOf('src/node/index.ts', { plugins: [libraries('imported'), parts([engine])] });
    expect(text).to.include('XPathError').and.have.length.below(20_000);
    expect(engine.code.includes('XTSE0010')).to.equal(true);
  });

  it("have the members of the core's enums as numbers", () => {
    expect(compiled.flatMap(({ imports }) => imports.map(({ binding }) => binding))).not.to.include('NodeKind');
  });

  it("stay in a page's bundle, since any stylesheet may import a schema", async () => {
    writeFileSync(join(folder, 'page.mjs'), "export { compile } from './browser.mjs';");
    expect((await textOf(join(folder, 'page.mjs'))).includes(MARK)).to.equal(true);
  });

  it('are entered only by their entries', async () => {
    const options = { plugins: [parts(compiled)], logLevel: 'silent' };
    const stdin = { contents: "import './src/schema/compile.js';", resolveDir: process.cwd() };
    expect(await failureOf(textOf(undefined, { ...options, stdin }))).to.include('is inside the part "validation"');
  });

  it('export only functions', async () => {
    const part = { folders: ['src/base/error.ts'], entries: ['src/base/error.ts'] };
    expect(await failureOf(compilePart('errors', part))).to.include('exports XPathError, which is no function');
  });
});

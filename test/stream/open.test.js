import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { fullEngine } from '../../src/api/full-engine.js';
import { Session } from '../../src/api/session.js';
import { parseXml } from '../../src/node/index.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { TinyNode } from '../../src/tree/tiny-node.js';

const loaderOf = (options = {}) => new Session(fullEngine(NODE_PLATFORM), options).loader;

function treesOf(opened) {
  const input = opened.stretches();
  const stretches = [];
  do stretches.push(input.next());
  while (stretches.at(-1).lastOpen >= 0);
  input.close();
  return stretches.map(({ tree }) => tree);
}

describe('opening a source', () => {
  const documentOf = (text) => `<d>${`<a>${text}</a>`.repeat(20)}</d>`;
  const declared = (encoding, text) => Buffer.from(`<?xml version="1.0" encoding="${encoding}"?>${text}`, 'latin1');
  let folder;
  before(() => (folder = mkdtempSync(join(tmpdir(), 'jute-'))));
  after(() => rmSync(folder, { recursive: true }));

  for (const [name, source, text] of [
    ['a string', documentOf('é𝄞'), 'é𝄞'],
    ['UTF-8', Buffer.from(documentOf('é𝄞')), 'é𝄞'],
    ['UTF-16', Buffer.from(`\ufeff${documentOf('é𝄞')}`, 'utf16le'), 'é𝄞'],
    ['ISO-8859-1', declared('iso-8859-1', documentOf('é')), 'é'],
    ['ISO-2022-JP', declared('iso-2022-jp', documentOf('\x1b$B<!\x1b(B')), '次'],
  ]) {
    it(`gives tiny windows for tiny chunks of ${name}`, () => {
      for (const size of [1, 2, 3, 7]) {
        const trees = treesOf(loaderOf().open(source, undefined, size));
        expect(trees.length).to.be.above(9);
        expect(trees.map((tree) => new TinyNode(tree, 0).stringValue).join('')).to.equal(text.repeat(20));
      }
    });
  }

  it('reads a file of any size, under access and through resolve', () => {
    const url = pathToFileURL(join(folder, 'a.xml'));
    writeFileSync(url, documentOf('x'));
    expect(loaderOf().open(url)).to.include({ length: 167, uri: url.href });
    expect(() => loaderOf({ access: 'none' }).openDocument(url.href)).to.throw('not allowed');
    const opened = loaderOf({ resolve: () => url }).openDocument('urn:a', 16);
    expect(treesOf(opened).map((tree) => tree.documentUri)).to.satisfy((uris) => uris.every((uri) => uri === 'urn:a'));
    expect(opened.tree().stringValue).to.equal('x'.repeat(20));
  });

  it('lets the expansion of entities grow with a long document', () => {
    const entity = `<!DOCTYPE r [<!ENTITY e "${'e'.repeat(1000)}">]>`;
    const padded = (padding) => `${entity}<r>${`<a>${'x'.repeat(padding)}&e;</a>`.repeat(11_000)}</r>`;
    expect(treesOf(loaderOf({}).open(padded(1100))).length).to.be.above(100);
    expect(() => parseXml(padded(0))).to.throw('entityExpansion');
    expect(() => parseXml(padded(1100), { limits: { entityExpansion: 10_000_001 } })).to.throw('entityExpansion');
  });

  it('leaves nodes, HTML and XInclude to the tree', () => {
    expect(loaderOf().open(parseXml('<a/>'))).to.equal(undefined);
    expect(loaderOf({ html: true }).open('<a/>')).to.equal(undefined);
    expect(loaderOf({ xinclude: true }).open('<a/>')).to.equal(undefined);
  });
});

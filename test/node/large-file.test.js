import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { evaluate, parseXml } from '../../src/node/index.js';
import { largeFile } from '../../src/node/large-file.js';

describe('a large file', () => {
  const LINES = 20_000;
  const body = `<a>${'é€ '.repeat(150)}</a>\n`.repeat(LINES);
  let folder;
  const write = (text) => {
    const url = pathToFileURL(join(folder, 'large.xml'));
    writeFileSync(url, text);
    expect(largeFile(url)).to.not.equal(undefined);
    return url;
  };
  before(() => (folder = mkdtempSync(join(tmpdir(), 'jute-'))));
  after(() => rmSync(folder, { recursive: true }));

  it('is parsed whole, though chunks cut its characters', () => {
    const context = parseXml(write(`<d>${body}</d>`));
    expect(evaluate('count(//a), count(distinct-values(//a))', { context }).toJS()).to.deep.equal([LINES, 1]);
  });

  it('gives the line of a fault in a late chunk', () => {
    expect(() => parseXml(write(`<d>${body}<b></d>`)))
      .to.throw()
      .with.nested.property('location.line', LINES + 1);
  });

  it('is subject to access', () => {
    expect(() => evaluate(`doc('${write(`<d>${body}</d>`)}')`, { access: 'none' })).to.throw('not allowed');
  });
});

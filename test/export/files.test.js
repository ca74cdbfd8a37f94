import { expect } from 'chai';
import { compile } from '../../src/node/index.js';

describe('a compiled stylesheet', () => {
  it('runs as its sources do', () => {
    const text = `<out xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="/a"/></out>`;
    const loaded = compile(compile(text).export());
    expect(String(loaded.transform({ source: '<a>1</a>' }))).to.contain('<out>1</out>');
  });
});

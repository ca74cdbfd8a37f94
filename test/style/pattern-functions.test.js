import { expect } from 'chai';
import { compile } from '../../src/node/index.js';

describe('current-group() in a pattern', () => {
  for (const use of ['current-group()', 'current-group#0()']) {
    it(`is a static error when written ${use}`, () => {
      const sheet = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        <xsl:template match="a[${use}]"/></xsl:stylesheet>`;
      expect(() => compile(sheet))
        .to.throw()
        .with.property('code', 'XTSE1060');
    });
  }
});

import { expect } from 'chai';
import { compile } from '../../../src/node/index.js';

const INPUT = `'${'a'.repeat(60)}!'`;
const PATTERN = '^(a+)+\\1$';
const valueOf = (call) => `<xsl:value-of select="${call}"/>`;

describe('the time limit, on a match with a back-reference', () => {
  for (const [name, instruction] of Object.entries({
    matches: valueOf(`matches(${INPUT}, '${PATTERN}')`),
    replace: valueOf(`replace(${INPUT}, '${PATTERN}', '')`),
    tokenize: valueOf(`tokenize(${INPUT}, '${PATTERN}')`),
    'analyze-string': valueOf(`analyze-string(${INPUT}, '${PATTERN}')`),
    'regexp:test': valueOf(`Q{http://exslt.org/regular-expressions}test(${INPUT}, '${PATTERN}')`),
    'xsl:analyze-string': `<xsl:analyze-string select="${INPUT}" regex="${PATTERN}"><xsl:matching-substring/></xsl:analyze-string>`,
  })) {
    it(`stops ${name}`, () => {
      const stylesheet = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        <xsl:template match="/">${instruction}</xsl:template></xsl:stylesheet>`;
      const run = () => compile(stylesheet, { limits: { time: 20 } }).transform({ source: '<a/>' });
      expect(run).to.throw().with.property('code', 'JUTE0001');
    });
  }
});

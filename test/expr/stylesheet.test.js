import { expect } from 'chai';
import { compile, parseXml } from '../../src/node/index.js';

/** The text that a template gives, or else the error code, which must not depend on the optimizer. */
function outcome(body) {
  const stylesheet = parseXml(
    `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
       xmlns:xs="http://www.w3.org/2001/XMLSchema">
       <xsl:output method="text"/><xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`,
  );
  const [optimized, plain] = [true, false].map((optimize) => {
    try {
      return String(compile(stylesheet, { optimize }).transform({ source: '<r><a>0</a><a>x</a></r>' }));
    } catch (error) {
      return error.code ?? error;
    }
  });
  expect(optimized).to.equal(plain);
  return plain;
}

describe('variables in a stylesheet', () => {
  const failing = '<xsl:variable name="v" select="1 idiv xs:integer(r/a[1])"/>';

  it('hides the error of one that is not read', () => {
    expect(outcome(`${failing}<xsl:if test="r/b"><xsl:value-of select="$v, $v"/></xsl:if>ok`)).to.equal('ok');
  });

  it('does not let xsl:try catch the error of one declared outside it', () => {
    const attempt = '<xsl:if test="r"><xsl:try select="$v"><xsl:catch>caught</xsl:catch></xsl:try></xsl:if>';
    expect(outcome(failing + attempt)).to.equal('FOAR0001');
  });

  it('lets xsl:try catch the error of an invariant inside it', () => {
    const attempt = '<xsl:try select="xs:integer($r/a[2])"><xsl:catch>!</xsl:catch></xsl:try>';
    const loop = `<xsl:variable name="r" select="r"/><xsl:for-each select="1 to 2">${attempt}</xsl:for-each>`;
    expect(outcome(loop)).to.equal('!!');
  });

  it('reports an untyped value that does not convert as XTTE0570', () => {
    for (const type of ['xs:integer', 'xs:double']) {
      const body = `<xsl:variable name="v" as="${type}" select="r/a[2]"/><xsl:value-of select="$v + 1"/>`;
      expect(outcome(body)).to.equal('XTTE0570');
    }
  });
});

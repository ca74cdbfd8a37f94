import { expect } from 'chai';
import { compile, evaluate } from '../../../src/node/index.js';

const SAXON = 'http://saxon.sf.net/collation?';
const UCA = 'http://www.w3.org/2013/collation/UCA?';

function run(expression) {
  const warnings = [];
  const result = evaluate(expression, { onWarning: ({ message }) => warnings.push(message) }).toString();
  return { result, warnings };
}

describe('the parameters of a collation URI', () => {
  it('sorts numbers by value and the rest by code point with alphanumeric=codepoint', () => {
    const texts = "('b1', 'a 1', 'a10', 'é', 'a2', 'B1', '-', 'a', '4.10', '4.9')";
    expect(run(`string-join(sort(${texts}, '${SAXON}alphanumeric=codepoint'), ',')`)).to.deep.equal({
      result: '4.9,4.10,-,B1,a,a2,a10,a 1,b1,é',
      warnings: [],
    });
  });

  for (const [parameters, a, b, order] of [
    ['alphanumeric=codepoint', 'a02', 'a2', 0],
    ['ignore-width=yes', 'Ａ', 'A', 0],
    ['ignore-width=no', 'Ａ', 'A', 1],
    ['decomposition=full', 'ﬁ', 'fi', 0],
    ['decomposition=standard', 'e\u0301', 'é', 0],
    ['ignore-modifiers=yes;ignore-case=yes', 'É', 'e', 0],
    ['lang=sv&case-order=upper-first', 'ä', 'z', 1],
  ]) {
    it(`obeys ${parameters}`, () => {
      expect(run(`compare('${a}', '${b}', '${SAXON}${parameters}')`)).to.deep.equal({
        result: `${order}`,
        warnings: [],
      });
    });
  }

  for (const [uri, ignored] of [
    [`${SAXON}ignorecase=yes`, 'ignorecase=yes'],
    [`${SAXON}strength=weak;lang=de`, 'strength=weak'],
    [`${SAXON}alphanumeric=codepoint;ignore-case=yes`, 'ignore-case=yes'],
    [`${UCA}version=6.0;numeric=true`, 'version=6.0 and numeric=true'],
  ]) {
    it(`warns once of ${ignored}`, () => {
      const { result, warnings } = run(`compare('a', 'b', '${uri}') + compare('a', 'c', '${uri}')`);
      expect(result).to.equal('-2');
      expect(warnings).to.have.length(1);
      expect(warnings[0].startsWith(`${ignored} cannot be honoured`)).to.equal(true);
    });
  }

  const collation = `collation="${SAXON}colour=red"`;
  for (const [name, declaration, body, count = 1] of [
    ['xsl:sort', '', `<xsl:perform-sort select="*"><xsl:sort select="." ${collation}/></xsl:perform-sort>`],
    ['xsl:for-each-group', '', `<xsl:for-each-group select="*" group-by="." ${collation}>a</xsl:for-each-group>`],
    ['xsl:key', `<xsl:key name="k" match="*" use="." ${collation}/>`, ''],
    ['default-collation', '', `<xsl:if test=". = 'a'" default-${collation}>a</xsl:if>`],
    ['lang', '', '<xsl:perform-sort select="*"><xsl:sort select="." lang="qq"/></xsl:perform-sort>', 0],
  ]) {
    it(`gives ${count} warning for ${name}`, () => {
      const codes = [];
      const options = { onWarning: ({ code }) => codes.push(code) };
      const stylesheet = `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
        ${declaration}<xsl:template match="/*">${body}</xsl:template></xsl:stylesheet>`;
      compile(stylesheet, options)
        .transform({ source: '<r><a/><b/></r>', ...options })
        .toString();
      expect(codes).to.deep.equal(Array(count).fill('FOCH0002'));
    });
  }
});

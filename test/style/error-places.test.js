import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure } from '../api/support.js';
import { moduleOf } from '../instruct/support.js';

const inTemplate = (content) => `<:template name="main">${content}</:template>`;
const NAMED = '<:template name="t"><:param name="p" required="yes"/></:template>';

/** The element at fault is the one after the line break. */
// prettier-ignore
const CASES = [
  ['XTSE0010', inTemplate('\n<:valueof/>')],
  ['XTSE0010', inTemplate('\n<:if/>')],
  ['XTSE0020', '\n<:output indent="perhaps"/>'],
  ['XTSE0080', '\n<:variable name="xsl:v"/>'],
  ['XTSE0090', inTemplate('\n<:if test="1" tset="2"/>')],
  ['XTSE0130', '\n<data/>'],
  ['XTSE0280', '\n<:template name="q:t"/>'],
  ['XTSE0340', '\n<:template match="ancestor::a"/>'],
  ['XTSE0350', inTemplate('\n<e a="{1"/>')],
  ['XTSE0370', inTemplate('\n<e a="}"/>')],
  ['XTSE0500', '\n<:template/>'],
  ['XTSE0530', '\n<:template match="a" priority="high"/>'],
  ['XTSE0580', inTemplate('<:param name="p"/>\n<:param name="p"/>')],
  ['XTSE0620', '\n<:variable name="v" select="1">2</:variable>'],
  ['XTSE0630', '<:variable name="v"/>\n<:param name="v"/>'],
  ['XTSE0650', inTemplate('\n<:call-template name="none"/>')],
  ['XTSE0660', `${NAMED}\n<:template name="t"/>`],
  ['XTSE0670', inTemplate('<:apply-templates><:with-param name="p"/>\n<:with-param name="p"/></:apply-templates>')],
  ['XTSE0680', inTemplate('<:call-template name="main">\n<:with-param name="p"/></:call-template>')],
  ['XTSE0690', NAMED + inTemplate('\n<:call-template name="t"/>')],
  ['XTSE0710', inTemplate('\n<e xsl:use-attribute-sets="none"/>')],
  ['XTSE0740', '\n<:function name="f"/>'],
  ['XTSE0770', '<:function name="f:f"/>\n<:function name="f:f"/>'],
  ['XTSE0805', inTemplate('\n<e xsl:colour="red"/>')],
  ['XTSE1080', inTemplate('\n<:for-each-group select="*"/>')],
  ['XTSE1130', inTemplate('\n<:analyze-string select="." regex="a"/>')],
  ['XTSE1205', '\n<:key name="k" match="a"/>'],
  ['XTSE1560', '<:output indent="yes"/>\n<:output indent="no"/>'],
  ['XTSE0020', '\n<:import-schema namespace=""/>'],
  ['XTSE3120', inTemplate('<:iterate select="*">\n<:break/><e/></:iterate>')],
  ['XPST0003', inTemplate('\n<:value-of select="1 +"/>')],
  ['XPST0008', inTemplate('<e><:variable name="v"/></e>\n<:value-of select="$v"/>')],
  ['XPST0017', inTemplate('\n<:value-of select="count()"/>')],
];

describe('a static error has its code and place:', () => {
  const baseUri = 'file:///main.xsl';
  const firstLine = moduleOf('').split('\n').length;

  for (const [code, declarations] of CASES) {
    it(`${code} at ${declarations.split('\n')[1]}`, () => {
      const error = failure(() => compile(moduleOf(declarations), { baseUri }));
      expect([error.code, error.location.uri, error.location.line]).to.deep.equal([code, baseUri, firstLine + 1]);
    });
  }

  it('the column within an attribute, in the module that has it', () => {
    const resolve = () => moduleOf('\n<:variable name="v" select="1 + $w"/>');
    const { location } = failure(() => compile(moduleOf('<:import href="other.xsl"/>'), { baseUri, resolve }));
    const column = '<xsl:variable name="v" select="1 + '.length + 1;
    expect(location).to.include({ uri: 'file:///other.xsl', line: firstLine + 1, column });
  });
});

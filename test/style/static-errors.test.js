import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { failure, main } from '../api/support.js';

const set = (name, uses) => `<xsl:attribute-set name="${name}" use-attribute-sets="${uses}"/>`;
const merging = (attributes) =>
  `<xsl:merge><xsl:merge-source select="1" ${attributes}><xsl:merge-key/></xsl:merge-source><xsl:merge-action/></xsl:merge>`;
const typedFocus = (type) => `<xsl:template name="t"><xsl:context-item as="${type}"/></xsl:template>`;

describe('static errors', () => {
  for (const [what, code, sheet] of [
    ['attribute sets that use each other', 'XTSE0720', main('', set('a', 'b') + set('b', 'a'))],
    ['an empty xsl:namespace', 'XTSE0910', main('<xsl:namespace name="p"/>')],
    ['a static variable without select', 'XTSE0010', main('', '<xsl:variable name="v" static="yes"/>')],
    ['an occurrence indicator on a context item', 'XTSE0020', main('', typedFocus('node()?'))],
    [
      'a constant order that is none',
      'XTSE0020',
      main('<xsl:for-each select="()"><xsl:sort order="up"/></xsl:for-each>'),
    ],
    ['validation of a merge source that reads no document', 'XTSE0020', main(merging('validation="strip"'))],
    ['a bad version on an excluded module', 'XTSE0110', main('').replace('"3.0"', '"x" use-when="false()"')],
    [
      'XPath 1.0 in a text value template',
      'XPTY0004',
      main(`<a xsl:version="1.0" xsl:expand-text="yes">{'1' + 1}</a>`),
    ],
  ]) {
    it(`reports ${what}`, () => expect(failure(() => compile(sheet)).code).to.equal(code));
  }

  for (const [what, declarations] of [
    ['two routes to one attribute set', set('a', 'b c') + set('b', 'c') + set('c', '')],
    ['a context item that is a function with many results', typedFocus('function() as item()*')],
    [
      'a typed body that only terminates',
      '<xsl:template name="t" as="element()"><xsl:message terminate="yes"/></xsl:template>',
    ],
  ]) {
    it(`accepts ${what}`, () => expect(String(compile(main('ok', declarations)).transform())).to.equal('ok'));
  }
});

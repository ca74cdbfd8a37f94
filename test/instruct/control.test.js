import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { check, moduleOf, run } from './support.js';

// prettier-ignore
check('conditions and loops', [
  ['xsl:if', 'y', '<:if test="b">y</:if><:if test="c">n</:if>'],
  ['xsl:choose takes the first true branch', '2', '<:choose><:when test="c">1</:when><:when test="a">2</:when><:when test="b">3</:when></:choose>'],
  ['xsl:for-each sets the focus', 'a1/3b2/3a3/3', '<:for-each select="*">{name()}{position()}/{last()}</:for-each>'],
  ['xsl:iterate carries parameters', '0,1,3,=6', '<:iterate select="*"><:param name="s" select="0"/><:on-completion>={$s}</:on-completion>{$s},<:next-iteration><:with-param name="s" select="$s + ."/></:next-iteration></:iterate>'],
  ['xsl:break skips xsl:on-completion', '12!', '<:iterate select="*"><:on-completion>end</:on-completion>{.}<:if test="self::b"><:break>!</:break></:if></:iterate>'],
  ['xsl:analyze-string', 'a[1]b[2]', '<:analyze-string select="\'a1;b2;\'" regex="(\\d);"><:matching-substring>[{regex-group(1)}]</:matching-substring><:non-matching-substring>{.}</:non-matching-substring></:analyze-string>'],
  ['xsl:fork', '12', '<:fork><:sequence>1</:sequence><:sequence>2</:sequence></:fork>'],
  ['xsl:where-populated drops empty elements', '<f>x</f>', '<:where-populated><e a="1"/><f>x</f></:where-populated>'],
  ['xsl:on-empty', '<e>none</e>', '<e><:on-non-empty>:</:on-non-empty><:sequence select="c"/><:on-empty>none</:on-empty></e>'],
  ['xsl:on-non-empty', '<e>:2</e>', '<e><:on-non-empty>:</:on-non-empty>{b}<:on-empty>none</:on-empty></e>'],
  ['xsl:evaluate', '7', '<:evaluate xpath="\'b + $p\'" context-item="."><:with-param name="p" select="5"/></:evaluate>'],
  ['xsl:evaluate with bad syntax', 'XTDE3160', '<:evaluate xpath="b || \'+\'"/>'],
]);

// prettier-ignore
check('errors', [
  ['an error that no xsl:catch matches goes on', 'FOAR0001', '<:try><e/>{1 idiv count(c)}<:catch errors="*:other"/></:try>'],
  ['the first xsl:catch that matches replaces the output', '[FOAR0001]', '<:try xmlns:err="http://www.w3.org/2005/xqt-errors"><e/>{1 idiv count(c)}<:catch errors="err:other"/><:catch>[{local-name-from-QName($err:code)}]</:catch></:try>'],
  ['a variable outside xsl:try is not caught', 'FOAR0001', '<:variable name="v" select="1 idiv count(c)"/><:try select="$v"><:catch/></:try>'],
  ['xsl:message terminates', 'XTMM9000', '<:message terminate="yes"/>'],
  ['with a code of its own', 'MINE0001', '<:message terminate="yes" error-code="f:MINE0001"/>'],
  ['xsl:assert', 'XTMM9001', '<:assert test="a"/><:assert test="c"/>'],
  ['xsl:fallback stands in for an unknown instruction', 'x', '<:future version="4.0"><:fallback>x</:fallback></:future>'],
], { assertions: true, onMessage: String });

// prettier-ignore
check('sorting, grouping and merging', [
  ['untyped keys sort as text', '132', '<:for-each select="*"><:sort select="@n"/>{.}</:for-each>'],
  ['or as numbers', '321', '<:for-each select="*"><:sort select="@n" data-type="number"/>{.}</:for-each>'],
  ['a descending sort is stable', '2 1 3', '<:perform-sort select="*/string()"><:sort select=". = \'2\'" order="descending"/></:perform-sort>'],
  ['a second key breaks ties', '312', '<:for-each select="*"><:sort select="@k"/><:sort select="number(@n)"/>{.}</:for-each>'],
  ['keys must be comparable', 'XTDE1030', '<:perform-sort select="1, name()"><:sort select="."/></:perform-sort>'],
  ['group-by', 'x:1 3;y:2;', '<:for-each-group select="*" group-by="@k">{current-grouping-key()}:{current-group()};</:for-each-group>'],
  ['an item may be in several groups', '1 3;1 2 3;2;', '<:for-each-group select="*" group-by="@k, \'all\'">{current-group()};</:for-each-group>'],
  ['a composite key', 'x a;y b;', '<:for-each-group select="*" group-by="@k, name()" composite="yes">{current-grouping-key()};</:for-each-group>'],
  ['group-adjacent', '1;2;3;', '<:for-each-group select="*" group-adjacent="@k">{current-group()};</:for-each-group>'],
  ['group-starting-with', '1;2 3;', '<:for-each-group select="*" group-starting-with="b">{current-group()};</:for-each-group>'],
  ['group-ending-with', '1 2;3;', '<:for-each-group select="*" group-ending-with="b">{current-group()};</:for-each-group>'],
  ['no current group', 'XTDE1061', '{current-group()}'],
  ['xsl:merge', '1;2 2;3;', '<:merge><:merge-source select="1, 2"><:merge-key select="."/></:merge-source><:merge-source select="2, 3"><:merge-key select="."/></:merge-source><:merge-action>{current-merge-group()};</:merge-action></:merge>'],
  ['xsl:merge wants sorted input', 'XTDE2220', '<:merge><:merge-source select="*"><:merge-key select="@k"/></:merge-source><:merge-action/></:merge>'],
]);

// prettier-ignore
check('other documents', [
  ['xsl:source-document', 'there', '<:source-document href="urn:d">{.}</:source-document>'],
  ['a URI is written once', 'XTDE1490', '<:for-each select="a"><:result-document href="{@k}"/></:for-each>'],
  ['a variable cannot write a result', 'XTDE1480', '<:variable name="v"><:result-document href="x"/></:variable>{$v}'],
], { resolve: () => '<d>there</d>' });

describe('effects', () => {
  it('gives messages in order', () => {
    const messages = [];
    run('<:for-each select="*"><:message>m{.}</:message></:for-each>', '', { onMessage: (m) => messages.push(`${m}`) });
    expect(messages).to.deep.equal(['m1', 'm2', 'm3']);
  });

  it('writes a result document in a named format', () => {
    const sheet = moduleOf(`<:output name="t" method="text"/><:template name="xsl:initial-template">
      <:result-document href="b" format="t"><e>{current-output-uri()}</e></:result-document></:template>`);
    const { documents } = compile(sheet).transform({ baseOutputUri: 'file:///out/a' });
    expect(String(documents.get('file:///out/b'))).to.equal('file:///out/b');
  });
});

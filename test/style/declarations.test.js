import { check, expand, moduleOf } from '../instruct/support.js';

// prettier-ignore
check('declarations', [
  ['a global may use a later one', '3', '{$g}', '<:variable name="g" select="$h + 1"/><:variable name="h" select="/r/b"/>'],
  ['but not itself', 'XTDE0640', '{$g}', '<:variable name="g" select="f:f()"/><:function name="f:f">{$g}</:function>'],
  ['keys of one name add up', '1 2 3', "{key('k', 'x')}", `<:key name="k" match="a" use="@k"/><:key name="k" match="b" use="'x'"/>`],
  ['a composite key', '3', "{key('k', ('x', '2'))}", '<:key name="k" match="*" use="@k, @n" composite="yes"/>'],
  ['an unknown key', 'XTDE1260', "{key(name(), 'x')}"],
  ['attribute sets nest, and yield to the element', '<e x="1" y="3"/>', '<e xsl:use-attribute-sets="s" y="3"/>', '<:attribute-set name="s" use-attribute-sets="t"><:attribute name="y">2</:attribute></:attribute-set><:attribute-set name="t"><:attribute name="x">1</:attribute></:attribute-set>'],
  ['a decimal format', '1.234,50', "{format-number(1234.5, '#.##0,00', 'd')}", '<:decimal-format name="d" decimal-separator="," grouping-separator="."/>'],
  ['a namespace alias', 'v', '<:variable name="e"><p:e xmlns:p="u"/></:variable>{namespace-uri($e/*)}', '<:namespace-alias xmlns:p="u" xmlns:q="v" stylesheet-prefix="p" result-prefix="q"/>'],
  ['a character map', '&nbsp;', '~', '<:output use-character-maps="m"/><:character-map name="m"><:output-character character="~" string="&amp;nbsp;"/></:character-map>'],
  ['output declarations merge', '<e><![CDATA[1]]></e><f><![CDATA[2]]></f>', '<e>1</e><f>2</f>', '<:output cdata-section-elements="e"/><:output cdata-section-elements="f"/>'],
  ['an accumulator', '3 6', `{b/accumulator-before('s'), accumulator-after('s')}`, '<:mode use-accumulators="s"/><:accumulator name="s" initial-value="0"><:accumulator-rule match="a | b" select="$value + ."/></:accumulator>'],
  ['use-when and shadow attributes', '2', '<e xsl:use-when="$s = 0"/><:value-of _select="{$s}"/>', '<:param name="s" static="yes" select="2"/>'],
  ['xpath-default-namespace', '0', '<:value-of select="count(a)" xpath-default-namespace="u"/>'],
  ['version 1.0 takes the first item', '1', '<:value-of select="*" version="1.0"/>'],
]);

// prettier-ignore
check('whitespace stripping', [
  ['a name outranks a wildcard, and xml:space both', '0 1 1', '{/r/*/count(text())}', '<:preserve-space elements="b"/><:strip-space elements="*"/>'],
], { source: '<r><a> </a><b> </b><a xml:space="preserve"> </a></r>' });

const MODULES = {
  'urn:one': '<:variable name="g" select="1"/><:template match="b" priority="9">one(<:apply-imports/>)</:template>',
  'urn:two': '<:variable name="g" select="2"/><:template match="b">two(<:apply-imports/>)</:template>',
  'urn:next': '<:template match="b">next(<:next-match/>)</:template>',
  'urn:loop': '<:import href="urn:loop"/>',
};
const B = '<:apply-templates select="b"/>';
const [ONE, TWO, NEXT] = ['one', 'two', 'next'].map((name) => `<:import href="urn:${name}"/>`);

// prettier-ignore
check('modules', [
  ['precedence outranks priority', 'main(one(2))', B, `${ONE}<:template match="b">main(<:apply-imports/>)</:template>`],
  ['a later import wins', '2', '{$g}', ONE + TWO],
  ['xsl:apply-imports sees only what its module imports', 'two(2)', B, ONE + TWO],
  ['xsl:next-match sees the rest too', 'next(one(2))', B, ONE + NEXT],
  ['an inclusion has the same precedence', 'one(2)', B, '<:include href="urn:one"/><:template match="b">main</:template>'],
  ['so its names may clash', 'XTSE0630', '', '<:include href="urn:one"/><:variable name="g"/>'],
  ['a module cannot import itself', 'XTSE0210', '', '<:import href="urn:loop"/>'],
  ['a module must exist', 'XTSE0165', '', '<:import href="urn:none"/>'],
], { resolve: ({ href }) => MODULES[href] && moduleOf(MODULES[href]) });

const library = (version) =>
  expand(`<:package name="urn:p" package-version="${version}" version="3.0" xmlns:f="urn:f" expand-text="yes"
    xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
    <:expose component="function" names="f:outer#0" visibility="final"/>
    <:variable name="secret" select="'${version}'"/>
    <:function name="f:inner" visibility="public">{$secret}</:function>
    <:function name="f:outer">[{f:inner()}]</:function></:package>`);
const use = (content = '', version = '1.*') =>
  `<:use-package name="urn:p" package-version="${version}">${content}</:use-package>`;
const override = (name) =>
  use(`<:override><:function name="${name}" visibility="public">new {xsl:original()}</:function></:override>`);

// prettier-ignore
check('packages', [
  ['a version range chooses the package', '[2.0]', '{f:outer()}', use('', '1.6 to 3')],
  ['no version fits', 'XTSE3000', '', use('', '3+')],
  ['a private component is not seen', 'XPST0008', '{$secret}', use()],
  ['and does not clash', 'mine[1.5]', '{$secret}{f:outer()}', `${use()}<:variable name="secret">mine</:variable>`],
  ['an override reaches calls within the package', '[new 1.5]', '{f:outer()}', override('f:inner')],
  ['a final component cannot be overridden', 'XTSE3060', '', override('f:outer')],
  ['an override needs an original', 'XTSE3058', '', use('<:override><:template name="t"/></:override>')],
  ['xsl:accept can hide', 'XPST0017', '{f:inner()}', use('<:accept component="function" names="f:inner#0" visibility="hidden"/>')],
], { packages: [library('1.5'), library('2.0')] });

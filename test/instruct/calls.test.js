import { check } from './support.js';

const APPLY = '<:apply-templates/>';
const CALL = '<:call-template name="t"/>';

// prettier-ignore
check('template rules', [
  ['the built-in rules copy text', '123', APPLY],
  ['a predicate outranks a name, and a name a wildcard', 'a*p', APPLY, '<:template match="a[2]">p</:template><:template match="a">a</:template><:template match="*">*</:template>'],
  ['the last of equal rules wins', '1y3', APPLY, '<:template match="b">x</:template><:template match="b">y</:template>'],
  ['unless the mode forbids it', 'XTDE0540', APPLY, '<:mode on-multiple-match="fail"/><:template match="b"/><:template match="b"/>'],
  ['xsl:next-match goes down to the built-in rule', '1([2])3', APPLY, '<:template match="b" priority="2">(<:next-match/>)</:template><:template match="b">[<:next-match/>]</:template>'],
  ['xsl:for-each clears the current rule', 'XTDE0560', '<:for-each select="b"><:next-match/></:for-each>'],
  ['#all and #current', 'm', '<:apply-templates select="b" mode="m"/>', '<:template match="b" mode="#all"><:apply-templates mode="#current"/></:template><:template match="text()" mode="m">m</:template>'],
  ['a sorted selection sets the positions', '2=1;1=2;3=3;', '<:apply-templates><:sort select="@k" order="descending"/></:apply-templates>', '<:template match="a | b">{.}={position()};</:template>'],
  ['rules match atomic values', '1big', '<:apply-templates select="1, 5"/>', '<:template match=".[. instance of xs:integer][. gt 2]">big</:template>'],
  ['shallow-copy', '<b k="y">2</b>', '<:apply-templates select="b"/>', '<:mode on-no-match="shallow-copy"/><:template match="@n"/>'],
  ['deep-copy', '<b k="y" n="9">2</b>', '<:apply-templates select="b" mode="m"/>', '<:mode name="m" on-no-match="deep-copy"/><:template match="@n" mode="m"/>'],
  ['shallow-skip', '1092', APPLY, '<:mode on-no-match="shallow-skip"/><:template match="@n">{.}</:template>'],
  ['deep-skip', '', APPLY, '<:mode on-no-match="deep-skip"/><:template match="text()">x</:template>'],
  ['fail', 'XTDE0555', '<:apply-templates mode="m"/>', '<:mode name="m" on-no-match="fail"/>'],
]);

// prettier-ignore
check('parameters and results', [
  ['a default may use an earlier parameter', '3', '<:call-template name="t"><:with-param name="p" select="2"/></:call-template>', '<:template name="t"><:param name="p"/><:param name="q" select="$p + 1"/>{$q}</:template>'],
  ['built-in rules pass parameters on', 'ppp', '<:apply-templates><:with-param name="p">p</:with-param></:apply-templates>', '<:template match="text()"><:param name="p"/>{$p}</:template>'],
  ['a tunnel parameter is apart from an ordinary one', '0 1', '<:apply-templates select="b"><:with-param name="p" select="1" tunnel="yes"/></:apply-templates>', `<:template match="b"><:param name="p" select="0"/>{$p} ${CALL}</:template><:template name="t"><:param name="p" tunnel="yes"/>{$p}</:template>`],
  ['a required parameter', 'XTDE0700', APPLY, '<:template match="b"><:param name="p" required="yes"/></:template>'],
  ['a parameter of the wrong type', 'XTTE0590', '<:apply-templates><:with-param name="p" select="name()"/></:apply-templates>', '<:template match="b"><:param name="p" as="xs:integer"/>{$p}</:template>'],
  ['a variable converts to its type', 'true', '<:variable name="v" select="b" as="xs:integer"/>{$v instance of xs:integer}'],
  ['a variable of the wrong type', 'XTTE0570', '<:variable name="v" select="a" as="element()"/>{$v}'],
  ['a result of the wrong type', 'XTTE0505', CALL, '<:template name="t" as="element()"><:sequence select="a"/></:template>'],
  ['a context item of the wrong type', 'XTTE0590', CALL, '<:template name="t"><:context-item as="text()"/></:template>'],
  ['functions overload by arity', '0 1', '{f:f(), f:f(1)}', '<:function name="f:f" as="xs:integer">0</:function><:function name="f:f"><:param name="p"/>{$p}</:function>'],
  ['a function has no focus', 'XPDY0002', '{f:f()}', '<:function name="f:f">{.}</:function>'],
  ['a function makes new nodes each time', 'false', '{f:f() is f:f()}', '<:function name="f:f"><e/></:function>'],
  ['unless it says otherwise', 'true', '{f:f() is f:f()}', '<:function name="f:f" new-each-time="no"><e/></:function>'],
]);

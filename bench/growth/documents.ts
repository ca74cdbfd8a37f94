import { expectResult, type Jute, type Shape } from './shape.js';

type Options = Parameters<Jute['parseXml']>[1];
type Builder = (size: number) => string;

const XSL = 'xmlns:xsl="http://www.w3.org/1999/XSL/Transform"';
const XI = 'xmlns:i="http://www.w3.org/2001/XInclude"';
const BASE_URI = 'file:///d/main.xml';

function times(count: number, part: (i: number) => string): string {
  return Array.from({ length: count }, (_, i) => part(i)).join('');
}

/** A document that is parsed, and an expression on it that must be true. */
function parsed(name: string, size: number, build: Builder, test: string, options?: (size: number) => Options): Shape {
  return {
    name,
    size,
    prepare(jute, n) {
      const [text, expression, all] = [build(n), jute.compileXPath(test), { baseUri: BASE_URI, ...options?.(n) }];
      const variables = { n: BigInt(n) };
      return () => expectResult(expression.evaluate({ context: jute.parseXml(text, all), variables }).toJS()[0], true);
    },
  };
}

/** A document that is transformed and serialized. The result has a mark for each unit of size. */
function copied(name: string, size: number, build: Builder, declarations: string, mark: string): Shape {
  return {
    name,
    size,
    prepare(jute, n) {
      const sheet = jute.compile(`<xsl:stylesheet version="3.0" ${XSL}>${declarations}</xsl:stylesheet>`);
      const source = build(n);
      return () => expectResult(sheet.transform({ source }).toString().split(mark).length - 1, n);
    },
  };
}

/** A call that ends in an error. */
function refused(
  name: string,
  size: number,
  build: Builder,
  code: string,
  call: (jute: Jute, text: string) => unknown = (jute, text) => jute.parseXml(text),
): Shape {
  return {
    name,
    size,
    prepare(jute, n) {
      const text = build(n);
      return () => {
        try {
          call(jute, text);
        } catch (error) {
          return expectResult((error as { code: string }).code, code);
        }
        throw new Error(`there is no error ${code}`);
      };
    },
  };
}

const atRoot = (body: string): string => `<xsl:template match="/">${body}</xsl:template>`;
const IDENTITY =
  '<xsl:template match="@*|node()"><xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy></xsl:template>';
const SHALLOW_COPY = '<xsl:mode on-no-match="shallow-copy"/>';
const COPY_OF = atRoot('<o xmlns:o="o"><xsl:copy-of select="*"/></o>');
const BARE_COPY = atRoot('<xsl:copy-of select="*" copy-namespaces="no"/>');
const FIX_UP = atRoot(
  '<o><xsl:for-each select="r/@*"><xsl:attribute name="a" namespace="{name()}">v</xsl:attribute></xsl:for-each></o>',
);
const HTML_METHOD = `<xsl:output method="html"/>${COPY_OF}`;
const INDENTED = `<xsl:output indent="yes"/>${COPY_OF}`;

const attributeList: Builder = (n) => times(n, (i) => ` a${i}="v"`);
const attributes: Builder = (n) => `<r${attributeList(n)}/>`;
const declarations: Builder = (n) => times(n, (i) => ` xmlns:p${i}="u${i}" p${i}:a="v"`);
const namespaces: Builder = (n) => `<r${declarations(n)}/>`;
const inheritors: Builder = (n) => `<r${declarations(n)}>${times(n, (i) => `<p${i}:e/>`)}</r>`;
const deep: Builder = (n) => '<e a="v">'.repeat(n) + '</e>'.repeat(n);
const nestedBases: Builder = (n) => '<e xml:base="a/../b/">'.repeat(n) + '</e>'.repeat(n);
const longName = (letter: string, n: number): string => letter.repeat(n * 10);

const html = (): Options => ({ html: true });
const included =
  (text: Builder) =>
  (n: number): Options => {
    const content = text(n);
    return { xinclude: true, resolve: () => content };
  };
const includes =
  (part: Builder): Builder =>
  (n) =>
    `<r ${XI}>${times(n, (i) => `<i:include href="t" ${part(i)}/>`)}</r>`;

export const DOCUMENTS_SHAPES: readonly Shape[] = [
  parsed(
    'a join below a predicate',
    2000,
    (n) => `<r><l>${Array.from({ length: n }, (_, i) => `<i k="${i}"/>`).join('')}</l>${'<q r="1"/>'.repeat(n)}</r>`,
    'count(for $q in //q return $q/../l[1]/i[@k = $q/@r]) = $n',
  ),
  parsed(
    'each sibling scans the others',
    2000,
    (n) => `<r>${times(n, (i) => `<q r="${i}"/>`)}</r>`,
    `count(r/q[../q[@r = '1'] and sum(../q/@r) > 0]) = $n`,
  ),
  parsed('parse: a long name', 50_000, (n) => `<${longName('a', n)}/>`, 'string-length(name(*)) = 10 * $n'),
  parsed('parse: many attributes', 5000, attributes, 'count(r/@*) = $n'),
  parsed('parse: many namespaces', 2000, inheritors, 'count(r/*) = $n'),
  parsed('parse: depth', 9000, deep, 'count(//e) = $n'),
  parsed(
    'DTD: many entities',
    3000,
    (n) => `<!DOCTYPE r [${times(n, (i) => `<!ENTITY e${i} "x">`)}]><r>${times(n, (i) => `&e${i};`)}</r>`,
    'string-length(r) = $n',
  ),
  parsed(
    'DTD: many defaults',
    6000,
    (n) => `<!DOCTYPE r [<!ATTLIST r${times(n, (i) => ` a${i} CDATA "v"`)}>]><r/>`,
    'count(r/@*) = $n',
  ),
  parsed(
    'DTD: a long path',
    20_000,
    (n) => `<!DOCTYPE r SYSTEM "${longName('a', n)}/${'b/'.repeat(n)}r.dtd"><r/>`,
    'exists(r)',
  ),
  parsed(
    'DTD: a long path, often skipped',
    10_000,
    (n) => `<!DOCTYPE r [<!ENTITY % e SYSTEM "${longName('a', n)}">${'%e;'.repeat(n)}]><r/>`,
    'exists(r)',
  ),
  refused(
    'hint: a long entity name',
    20_000,
    (n) => `<!DOCTYPE r [<!ENTITY ${longName('a', n)} "x">]><r>&${longName('a', n)}bb;</r>`,
    'FODC0002',
  ),
  refused('error: a deep path', 9000, deep, 'FORG0001', (jute, source) =>
    jute
      .compile(
        `<xsl:stylesheet version="3.0" ${XSL}><xsl:template match="e[not(*)]"><xsl:value-of select="@a + 1"/></xsl:template></xsl:stylesheet>`,
      )
      .transform({ source }),
  ),
  parsed('HTML: a long name', 20_000, (n) => `<${longName('a', n)}>`, 'string-length(name(//body/*)) = 10 * $n', html),
  parsed('HTML: depth of inline elements', 3000, (n) => '<span>'.repeat(n), 'count(//span) = $n', html),
  parsed('HTML: misplaced in a table', 3000, (n) => `<table>${'<br>x'.repeat(n)}`, 'count(//br) = $n', html),
  parsed('HTML: many body tags', 3000, (n) => times(n, (i) => `<body a${i}>`), 'count(//body/@*) = $n', html),
  parsed(
    'XInclude: element()',
    2000,
    includes((i) => `xpointer="element(/1/${i + 1})"`),
    'count(r/e) = $n',
    included((n) => `<t>${'<e/>'.repeat(n)}</t>`),
  ),
  parsed(
    'XInclude: line=',
    2000,
    includes((i) => `parse="text" fragid="line=${i},${i + 1}"`),
    'string-length(r) = 10 * $n',
    included((n) => '123456789\n'.repeat(n)),
  ),
  parsed(
    'XInclude: char=',
    2000,
    includes((i) => `parse="text" fragid="char=${i},${i + 1}"`),
    'string-length(r) = $n',
    included((n) => '😀'.repeat(n)),
  ),
  parsed('base-uri: depth', 5000, deep, 'count(//e[base-uri()]) = $n'),
  parsed('base-uri: nested xml:base', 5000, nestedBases, 'string-length(base-uri(//e[not(*)])) = 10 + 2 * $n'),
  parsed(
    'base-uri: a long xml:base',
    5000,
    (n) => `<r xml:base="${longName('a', n)}/b">${'<e xml:base="c"/>'.repeat(n)}</r>`,
    'count(r/e[exists(base-uri())]) = $n',
  ),
  parsed(
    'in-scope-prefixes: many namespaces',
    2000,
    namespaces,
    'count(for $p in in-scope-prefixes(r) return namespace-uri-for-prefix($p, r)) = $n + 1',
  ),
  parsed(
    'attributes: found by name',
    3000,
    (n) => `<r${attributeList(n)} z="">${'<e/>'.repeat(n)}</r>`,
    'count(r/e[../@z][../*[1]]) = $n',
  ),
  parsed('deep-equal: many attributes', 5000, (n) => `<t>${attributes(n).repeat(2)}</t>`, 'deep-equal(t/r[1], t/r[2])'),
  parsed('deep-equal: depth', 5000, (n) => `<t>${deep(n).repeat(2)}</t>`, 'deep-equal(t/e[1], t/e[2])'),
  copied('copy-of: many attributes', 5000, attributes, atRoot('<o><xsl:copy-of select="r/@*"/></o>'), '"v"'),
  copied('identity: many attributes', 10_000, attributes, IDENTITY, '"v"'),
  copied('identity: many namespaces', 2500, inheritors, IDENTITY, '"v"'),
  copied('shallow-copy: depth', 5000, deep, SHALLOW_COPY, '"v"'),
  copied('copy-of: many namespaces', 2500, inheritors, COPY_OF, '"v"'),
  copied('copy-of: without namespaces', 2500, namespaces, BARE_COPY, '"v"'),
  copied('fix-up: many prefixes', 2500, attributes, FIX_UP, '"v"'),
  copied('serialize: many attributes as HTML', 5000, attributes, HTML_METHOD, '"v"'),
  copied('serialize: many namespaces as HTML', 2500, inheritors, HTML_METHOD, '"v"'),
  copied('serialize: many attributes, indented', 10_000, attributes, INDENTED, '"v"'),
  copied('serialize: depth', 5000, deep, COPY_OF, '"v"'),
];

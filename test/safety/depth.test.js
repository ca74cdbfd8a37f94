import { expect } from 'chai';
import { compile, parseXml, serialize } from '../../src/node/index.js';
import { failure, stylesheet } from '../api/support.js';
import { run } from './support.js';

const withN = (select) => `<xsl:with-param name="n" select="${select}"/>`;
const CALLS = {
  'template name="t"': (n) => `<xsl:call-template name="t">${withN(n)}</xsl:call-template>`,
  'template match="."': (n) => `<xsl:apply-templates select="0">${withN(n)}</xsl:apply-templates>`,
  'function name="f:t"': (n) => `<xsl:sequence select="f:t(${n})"/>`,
};

describe('a document 10,000 deep', () => {
  const source = `${'<a x="1">'.repeat(10000)}t${'</a>'.repeat(10000)}`;
  const transform = (body) =>
    String(compile(stylesheet(`<xsl:output omit-xml-declaration="yes"/>${body}`)).transform({ source }));

  it('parses and serializes', () => expect(serialize(parseXml(source)) === source).to.equal(true));

  it('is copied to a variable and from it', () => {
    const copy = '<xsl:variable name="v"><xsl:copy-of select="."/></xsl:variable><xsl:copy-of select="$v"/>';
    expect(
      transform(`<xsl:strip-space elements="*"/><xsl:template match="/">${copy}</xsl:template>`) === source,
    ).to.equal(true);
  });

  it('goes through the identity template', () => {
    const identity = '<xsl:copy><xsl:apply-templates select="@*|node()"/></xsl:copy>';
    expect(transform(`<xsl:template match="@*|node()">${identity}</xsl:template>`) === source).to.equal(true);
  });

  it('goes through the built-in rules', () => {
    const results = { 'text-only-copy': 't', 'shallow-copy': source, 'deep-copy': source, 'shallow-skip': '' };
    for (const [rules, result] of Object.entries(results)) {
      expect(transform(`<xsl:mode on-no-match="${rules}"/>`) === result, rules).to.equal(true);
    }
  });
});

for (const [head, call] of Object.entries(CALLS)) {
  describe(`recursion in a ${head}`, () => {
    const [element, name] = [head.split(' ')[0], head.replace('name="f:t"', 'f:t#1')];
    const next = call('$n - 1');
    const recurse = (depth, step, as = '', limits = {}) =>
      run(
        call(depth),
        `<xsl:${head} ${as}><xsl:param name="n"/><xsl:choose><xsl:when test="$n = 0">0</xsl:when>
          <xsl:otherwise>${step}</xsl:otherwise></xsl:choose></xsl:${element}>`,
        { limits },
      );

    for (const as of ['', 'as="xs:integer"']) {
      it(`goes 1,000,000 deep in tail position ${as}`, () => expect(recurse(1e6, next, as)).to.equal('0'));
    }

    it('needs no stack at the end of a sequence, and keeps its order', () => {
      const numbers = Array.from({ length: 20001 }, (_, i) => 20000 - i).join(' ');
      expect(recurse(20000, `<xsl:value-of select="$n"/>${next}`, 'as="xs:integer*"') === numbers).to.equal(true);
    });

    it('needs no stack after a message', () => {
      expect(recurse(20000, `<xsl:if test="$n lt 0"><xsl:message/></xsl:if>${next}`)).to.equal('0');
    });

    it('still checks the type of a deep result', () => {
      const step = `<xsl:if test="$n = 5">7</xsl:if>${next}`;
      expect(failure(() => recurse(100, step, 'as="xs:integer"')).code).to.be.oneOf(['XTTE0505', 'XTTE0780']);
    });

    it('goes 10,000 deep in an element', () => {
      expect(recurse(10000, `<e>${next}</e>`) === `${'<e>'.repeat(10000)}0${'</e>'.repeat(10000)}`).to.equal(true);
    }).timeout(60000);

    it('goes 50,000 deep in a variable, adding to its own result', () => {
      expect(recurse(50000, `<xsl:variable name="v">${next}</xsl:variable><xsl:value-of select="$v + 1"/>`)).to.equal(
        '50000',
      );
    }).timeout(60000);

    it('is named if it never ends, and xsl:try does not hide that', () => {
      const endless = [
        [`<xsl:try><e>${next}</e><xsl:catch/></xsl:try>`, { recursion: 5000 }, 'JUTE0001'],
        [`<e>${next}</e>`, { recursion: 50 }, 'JUTE0001'],
        [next, { tailCalls: 1000 }, 'JUTE0001'],
        [`x${next}`, { recursion: 50, tailCalls: 1000 }, 'JUTE0001'],
      ];
      for (const [step, limits, code] of endless) {
        const error = failure(() => recurse(-1, step, '', limits));
        expect(error.code).to.equal(code);
        expect(error.message).to.contain(name);
      }
    });
  });
}

describe('a recursion 5,000 deep', () => {
  const steps = {
    arithmetic: '1 + f:t($n - 1)',
    'a variable that may not be read': 'let $v := f:t($n - 1) return if ($n > 0) then $v + 1 else 0',
    'a for': 'sum(for $i in (1, 0) return if ($i) then f:t($n - 1) else 1)',
    'a map': 'sum((1, 0) ! (if (.) then f:t($n - 1) else 1))',
    'a predicate': '$n[f:t($n - 1) = . - 1]',
    'a quantifier': 'if (some $i in (1, 2) satisfies f:t($n - $i) = $n - 1) then $n else -1',
    'an argument': 'string-length(concat("x", string-join((1 to f:t($n - 1))[1] ! ""))) + $n - 1',
  };
  for (const [where, step] of Object.entries(steps)) {
    it(`goes through ${where}`, () => {
      const body = `<xsl:sequence select='if ($n = 0) then 0 else (${step})'/>`;
      const declaration = `<xsl:function name="f:t"><xsl:param name="n"/>${body}</xsl:function>`;
      expect(run('<xsl:value-of select="f:t(5000)"/>', declaration)).to.equal('5000');
    });
  }

  it('goes through func:function', () => {
    const declaration = `<func:function name="f:t" xmlns:func="http://exslt.org/functions" xsl:extension-element-prefixes="func">
      <xsl:param name="n"/><func:result select="if ($n = 0) then 0 else 1 + f:t($n - 1)"/></func:function>`;
    expect(run('<xsl:value-of select="f:t(5000)"/>', declaration)).to.equal('5000');
  });

  it('is a clear error through a function item, which is called on the stack', () => {
    const select = 'let $f := function($f, $n) { if ($n = 0) then 0 else 1 + $f($f, $n - 1) } return $f($f, 50000)';
    expect(failure(() => run(`<xsl:value-of select="${select}"/>`)).code).to.equal('JUTE0002');
  });
});

describe('a deep xsl:apply-templates that ends a typed template', () => {
  const chain = (last) =>
    run(
      '<xsl:variable name="v" as="item()"><xsl:apply-templates select="100"/></xsl:variable><xsl:value-of select="$v instance of xs:double"/>',
      `<xsl:template match=".[. gt 0]" as="xs:double"><xsl:apply-templates select=". - 1"/></xsl:template>
      <xsl:template match=".[. = 0]">${last}</xsl:template>`,
    );

  it('converts what a rule of another type gives', () => expect(chain('1')).to.equal('true'));
  it('refuses what does not convert', () => expect(failure(() => chain('<a/><b/>')).code).to.equal('XTTE0505'));
});

describe('a large stylesheet', () => {
  it('may nest 200 elements, and gets an error where the stack ends', () => {
    const nested = (depth) => `${'<a>'.repeat(depth)}x${'</a>'.repeat(depth)}`;
    expect(run(nested(200))).to.equal(nested(200));
    expect(failure(() => run(nested(50000))).code).to.equal('JUTE0002');
  });

  it('may have 1,000 variables in a template', () => {
    const each = (_, i) => `<xsl:variable name="v${i + 1}" select="$v${i} + 1"/>`;
    const body = `${Array.from({ length: 1000 }, each).join('')}<xsl:value-of select="$v1000"/>`;
    expect(run(body, '<xsl:param name="v0" select="0"/>')).to.equal('1000');
  });
});

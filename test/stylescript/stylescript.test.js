import { expect } from 'chai';
import fc from 'fast-check';
import { compile, evaluate, XPathError } from '../../src/node/index.js';

const SOURCE = '<doc n="2"><a title="x">one</a><a>two</a></doc>';
const xslt = (body, attributes = 'version="3.0"') =>
  `<xsl:stylesheet ${attributes} xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${body}</xsl:stylesheet>`;
const run = (script, options) =>
  String(compile(script, options).transform({ source: SOURCE, output: { 'omit-xml-declaration': true } }));
const content = (text) => run(`doc <<${text}>>`);
const serving = (files) => ({ baseUri: 'memory:/main', resolve: (url) => files[url.pathname.slice(1)] });

function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof XPathError) return error;
    throw error;
  }
  throw new Error('there was no error');
}

/** The text that an error underlines. */
const underlined = ({ location: { lineText, column, length } }) => lineText.slice(column - 1, column - 1 + length);

describe('StyleScript', () => {
  describe('has the explanation of its twin', () => {
    const PLACES = ['location', 'line', 'column'];
    const explained = (text) =>
      JSON.parse(compile(text).explain({ format: 'json' }), (key, value) => (PLACES.includes(key) ? undefined : value));
    const rule = (body) => `<xsl:template match="a">${body}</xsl:template>`;
    const TWINS = [
      ['$template(a) << $apply-templates(); >>', rule('<xsl:apply-templates/>')],
      ['a << <h1>$(@title)</h1> >>', rule('<h1><xsl:value-of select="@title"/></h1>')],
      ['a <<\n x $(.)\n>>', rule('\n x <xsl:value-of select="."/>\n')],
      ['a << $if(b < 1) <<x>> >>', rule('<xsl:if test="b &lt; 1">x</xsl:if>')],
      [
        'a << $if(b) <<x>> $else $if (c) <<y>> <!-- - --> $else <<z>> >>',
        rule(`<xsl:choose><xsl:when test="b">x</xsl:when><xsl:when test="c">y</xsl:when>
          <xsl:otherwise>z</xsl:otherwise></xsl:choose>`),
      ],
      [
        `$template(name=>t) << $param(p, select=>"'d'"); $($p) >> a << $call-template(t) << $with-param(p, select=>1); >> >>`,
        `<xsl:template name="t"><xsl:param name="p" select="'d'"/><xsl:value-of select="$p"/></xsl:template>` +
          rule('<xsl:call-template name="t"><xsl:with-param name="p" select="1"/></xsl:call-template>'),
      ],
      [
        '$template(a[@b = "<<"] | c, mode=>m, priority => "2");',
        `<xsl:template match='a[@b = "&lt;&lt;"] | c' mode="m" priority="2"/>`,
      ],
      [`$output(method=>text); ${rule('$(.)')}`, `<xsl:output method="text"/>${rule('<xsl:value-of select="."/>')}`],
    ];
    for (const [script, twin] of TWINS)
      it(JSON.stringify(script), () => expect(explained(script)).to.deep.equal(explained(xslt(twin))));
  });

  describe('content', () => {
    const CASES = [
      ['a & b &amp; 1 < 2', 'a &amp; b &amp;amp; 1 &lt; 2'],
      ['\\$(x) \\>\\> \\<b> \\\\ ]]> ', '$(x) &gt;&gt; &lt;b&gt; \\ ]]&gt; '],
      ['$5, $price; and $', '$5, $price; and $'],
      ['$(1) $(2)\\ $(3)$text() << \\ >>', '12 3  '],
      ['<![CDATA[$(1) >> \\]]><!-- $(2) >> -->', '$(1) &gt;&gt; \\'],
      ['<b>x</b>', '<b>x</b>'],
      [`<b c="?x&y=\\"\\{{@n}" d="{replace('1', '\\d', '}')}"/>`, '<b c="?x&amp;y=&#34;{2" d="}"/>'],
      [`<xsl:value-of select="matches('1', '\\d') and 1 < 2"/>`, 'true'],
      ['$(")" (: ) :), map { 1: "(" }?1)', ') ('],
      ['$value-of(for $a in 1, $b in 2 return ($a, $b), 3, separator=>", ");', '1, 2, 3'],
      ['$value-of(a => count(), a => count(), separator=>-);', '2-2'],
      [`$value-of("a");$value-of(select=>"a[1]");$value-of(select=>"a" || "b");`, 'aoneab'],
      [`$value-of((1, 2), separator=>'''');`, "1'2"],
      ['$element("e") << $attribute(f) <<g>> >>', '<e f="g"/>'],
      ['$for-each(a) << $sort(., order=>descending); $(.) >>', 'twoone'],
      ['$choose << $when(x) <<1>> $otherwise <<2>> >>', '2'],
      ['$if(x) <<1>> $else if(a) <<2>>$elsewhere', '2$elsewhere'],
      ['$if(a) << $if(x) <<1>> $else <<2>> >> $else <<3>>', '2'],
      ['<b>$(xs:integer(@n) + map:size(map {}))</b>', '<b>2</b>'],
    ];
    for (const [text, expected] of CASES) it(text, () => expect(content(text)).to.equal(expected));

    it('gives back any text that is escaped', () => {
      const unit = fc.constantFrom(...'$(<>&\\;"{ \na]é😀');
      const law = (characters) => {
        const sheet = compile(`$output(method=>text); / <<${characters.map((c) => `\\${c}`).join('')}>>`);
        expect(String(sheet.transform({ source: SOURCE }))).to.equal(characters.join(''));
      };
      fc.assert(fc.property(fc.array(unit), law), { seed: 18, numRuns: 60 });
    });
  });

  describe('a module', () => {
    it('takes its version and namespaces from $stylesheet', () => {
      const head = '$stylesheet(version=>1.0, xmlns:h=>urn:h, xmlns:i=>urn:i, exclude-result-prefixes=>i)';
      const rule = 'doc << <h:p>$(a ! xs:string(.))</h:p> >>';
      for (const script of [`${head}; ${rule}`, `${head} << ${rule} >>`])
        expect(run(script)).to.equal('<h:p xmlns:h="urn:h">one</h:p>');
    });

    it('is known by its start, in any encoding', () => {
      const script = '\uFEFF\r\n<!-- c -->\r\n/ <<é\r\n>>';
      for (const source of [script, Buffer.from(script), Buffer.from(script, 'utf16le')])
        expect(run(source)).to.equal('é\n');
    });

    it('is known by its name', () => {
      const rule = '<xsl:template match="/">$(1)</xsl:template>';
      for (const script of [rule, xslt(rule)]) expect(run(script, { baseUri: 'memory:/a.xss?v=1' })).to.equal('1');
      expect(run(xslt(rule), { baseUri: 'memory:/a.xsl' })).to.equal('$(1)');
    });

    it('imports XSLT, and is imported by it', () => {
      const files = {
        'b.xsl': xslt('<xsl:import href="c.xss"/><xsl:template match="/">b<xsl:apply-imports/></xsl:template>'),
        'c.xss': '/ <<c>>',
      };
      expect(run('$import("b.xsl"); / <<a$apply-imports();>>', serving(files))).to.equal('abc');
    });

    it('runs through fn:transform', () => {
      const call = `transform(map { 'stylesheet-location': 'a.xss', 'source-node': parse-xml('<a/>') })?output`;
      expect(evaluate(`string(${call})`, serving({ 'a.xss': 'a <<ok>>' })).toJS()).to.deep.equal(['ok']);
    });

    it('leaves malformed XML its own error', () => {
      expect(errorOf(() => compile(`x${xslt('<<')}`)).message).not.to.match(/declaration|">>"/);
    });
  });

  describe('an error has its place in the script', () => {
    const ERRORS = [
      ['a <<\n $(1 < $nope) >>', /no variable/, '$nope'],
      ['a <<\n <b c="&\\"{$nope}"/> >>', /no variable/, '$nope'],
      ['a <<\n $if(x) <<>> $else $if("&" = nope()) <<>> >>', /nope/, 'nope'],
      ['a <<\n $for-eech(x); >>', /for-eech/, '$for-eech'],
      ['a <<\n $sequence(1, selcet=>2); >>', /no attribute selcet/, '2'],
      ['a <<\n <p:b/> >>', /prefix/, 'p'],
      ['a <<\n <b> >>', /<b> is never closed/, '<b'],
      ['a <<\n <b></c> >>', /expected <\/b>/, '</c'],
      ['a <<\n </b> >>', /expected ">>"/, '</'],
      ['\na << $if(b) <<>>', /never closed with ">>"/, '<<'],
      ['a <<\n $(b >>', /never closed/, '('],
      ['a <<\n $(b[1) >>', /expected "]"/, ')'],
      ['a <<\n $apply-templates() x >>', /";" or "<<"/, 'x'],
      ['a <<\n $else << >> >>', /must follow \$if/, '$else'],
      ['a <<\n $text(x); >>', /needs a name/, 'x'],
      ['a <<>>\n stray text', /expected a declaration/, 'stray text'],
      ['a <<\n <# int i; #> >>', /Java scriptlet/, '<#'],
    ];
    for (const [script, message, text] of ERRORS) {
      it(JSON.stringify(script), () => {
        const error = errorOf(() => compile(script));
        expect(error.message).to.match(message);
        expect(error.location.line).to.equal(2);
        expect(underlined(error).slice(0, text.length)).to.equal(text);
      });
    }

    it('when it is raised by a run, in an imported module', () => {
      const options = serving({ 'b.xss': 'doc <<\n\n  $("<" || 1 idiv (@n - 2))>>' });
      const error = errorOf(() => run(xslt('<xsl:import href="b.xss"/>'), options));
      expect(error.location).to.include({ uri: 'memory:/b.xss', line: 3 });
      expect(underlined(error)).to.contain('idiv');
    });

    it('and points from a scriptlet to extension functions', () => {
      expect(errorOf(() => compile('<#! int i; #> a <<>>')).hint).to.contain('extension function');
    });

    it('whatever the text', () => {
      const words = '$ $if $else $copy ( ) << >> <b> </b> <b / > " ; , => a \\ { } [ <!-- (: name'.split(' ');
      const law = (parts) => {
        const script = `a <<${parts.join('')}>>`;
        try {
          compile(script);
        } catch (error) {
          expect(error.code).to.match(/^(FODC|XTSE|XPST|XPTY)/);
          expect(error.location.lineText).to.equal(script);
        }
      };
      fc.assert(fc.property(fc.array(fc.constantFrom(...words)), law), { seed: 18, numRuns: 300 });
    });
  });
});

import { expect } from 'chai';
import { compile } from '../../src/node/index.js';
import { moduleOf } from '../instruct/support.js';
import { startsOf } from './support.js';

const COUNT = 60;
const DOC = "doc('db:/' || .)";
const ALL = `(1 to ${COUNT})`;

/** Each of these waits once for each number. */
const SHAPES = {
  'xsl:for-each': [`<:for-each select="${ALL}"><e n="{${DOC}}"><:message select="."/></e></:for-each>`],
  'a map': [`{sum(${ALL} ! ${DOC})}`],
  'a for': [`{for $n in ${ALL} return doc('db:/' || $n)}`],
  'a predicate': [`{${ALL}[${DOC} mod 2 = 0]}`],
  'a quantifier': [`{every $n in ${ALL} satisfies doc-available('db:/' || $n)}`],
  'a sort key': [`<:perform-sort select="${ALL}"><:sort select="-${DOC}"/></:perform-sort>`],
  'template rules': [
    `<:apply-templates select="${ALL}"/>`,
    `<:template match=".[. instance of xs:integer]"><:copy-of select="${DOC}"/></:template>`,
  ],
  'a function': [
    `{f:sum(${COUNT})}`,
    `<:function name="f:sum"><:param name="n"/><:sequence select="if ($n = 0) then 0 else doc('db:/' || $n) + f:sum($n - 1)"/></:function>`,
  ],
  'a global variable': [
    '{$all}',
    `<:variable name="all"><:for-each select="${ALL}">{unparsed-text('db:/' || .)}</:for-each></:variable>`,
  ],
  'xsl:iterate': [
    `<:iterate select="${ALL}"><:param name="t" select="0"/><:on-completion select="$t"/><:next-iteration><:with-param name="t" select="$t + ${DOC}"/></:next-iteration></:iterate>`,
  ],
  'result documents': [
    `<:for-each select="${ALL}"><:result-document href="{${DOC}}"><:copy-of select="doc('db:/0' || .)"/></:result-document></:for-each>`,
  ],
  'xsl:try': [`<:for-each select="${ALL}"><:try select="${DOC} idiv (. mod 2)"><:catch>!</:catch></:try></:for-each>`],
  'an extension function': [`<:for-each select="${ALL}">{f:later(.) + f:later(1)} </:for-each>`],
  'an extension function in a sort key': [
    `<:perform-sort select="${ALL}"><:sort select="-f:later(.)"/></:perform-sort>`,
  ],
  'an extension function in a fold': [`{fold-left(${ALL}, 0, function($t, $n) { $t + f:later($n) })}`],
};

function outcomeOf(result, log) {
  // Asking for the tree runs it again.
  return [
    String(result),
    result.toNode().stringValue,
    [...result.documents].map(([uri, document]) => `${uri} ${document}`),
    log,
  ];
}

function setUp([instructions, declarations = ''], later) {
  const log = [];
  const stylesheet = moduleOf(`${declarations}<:template match="/"><out>${instructions}</out></:template>`);
  const usesFunction = instructions.includes('f:later');
  const functions = usesFunction ? { 'Q{urn:f}later': (n) => (log.push(`call ${n}`), later(n)) } : undefined;
  const options = {
    source: '<in/>',
    baseOutputUri: 'file:///out/',
    resolve: (url) => (log.push(url.href), later(`<n>${url.pathname.slice(1)}</n>`)),
    onMessage: (message) => log.push(String(message)),
  };
  return { sheet: compile(stylesheet, { functions }), options, log };
}

describe('An asynchronous run', () => {
  for (const [name, shape] of Object.entries(SHAPES)) {
    it(`does what a synchronous one does, once and in order: ${name}`, async () => {
      const [now, later] = [setUp(shape, (value) => value), setUp(shape, async (value) => value)];
      const expected = outcomeOf(now.sheet.transform(now.options), now.log);
      expect(outcomeOf(await later.sheet.transformAsync(later.options), later.log)).to.eql(expected);
      expect(later.log).to.have.length.of.at.least(COUNT);
    });

    if (name.endsWith('in a fold')) continue;
    it(`does not start again for each promise: ${name}`, async () => {
      const { sheet, options } = setUp(shape, async (value) => value);
      expect(await startsOf(sheet, options)).to.be.within(1, 10);
    });
  }

  it('counts the time that it waits', async () => {
    const { sheet, options } = setUp(SHAPES['a map'], () => new Promise(() => {}));
    const error = await sheet.transformAsync({ ...options, limits: { time: 20 } }).catch((failure) => failure);
    expect([error.code, error.message]).to.eql(['JUTE0001', 'the running time exceeds the limit time (20)']);
  });

  it('hears a signal while every promise is settled already', async () => {
    const { sheet, options } = setUp([`{count((1 to 1000000) ! ${DOC})}`], async (value) => value);
    const error = await sheet
      .transformAsync({ ...options, signal: AbortSignal.timeout(1) })
      .catch((failure) => failure);
    expect(error.code).to.equal('JUTE0012');
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { compile, compileXPath, serialize } from '../../src/node/index.js';
import { pick, text } from '../expr/generated/grammar.js';
import { SMALL_SOURCE, stylesheets } from '../expr/generated/stylesheets.js';
import { moduleOf } from '../instruct/support.js';
import { documents } from './documents.js';

const RUNS = Number(process.env.RUNS ?? 100);
const chunkSize = fc.integer({ min: 1, max: 60 });

const name = pick('a', 'b', 'c', '*', '*:d');
const filter = pick('', '', '', '[@k]', '[@n > 3]', '[1]', '[last()]', '[b]', "[. = '3']");
const step = text`${name}${filter}`;
const path = fc.oneof(
  step,
  text`${step}/${step}`,
  text`.//${step}`,
  text`${step}/${pick('@n', 'text()', 'node()', '..', 'following-sibling::*', 'ancestor::*/@n')}`,
);
const value = fc.oneof(
  pick('@n', 'name()', '../@n', 'position()', '.'),
  text`${pick('count', 'exists', 'string-join')}(${path})`,
  text`sum(${step}/@n)`,
);
const { body } = fc.letrec((tie) => ({
  body: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(pick('', '<:apply-templates/>'), text`{${value}}`, text`<e><:copy-of select="${path}"/></e>`),
    text`<:copy-of select="${step}"/>`,
    text`<:apply-templates select="${step}"/>`,
    text`<e v="{${value}}">${tie('body')}</e>`,
    text`<:copy>${tie('body')}</:copy>`,
    text`<:if test="${value}">${tie('body')}</:if>`,
    text`<:for-each select="${step}">${pick('', '<:sort select="@n"/>')}${tie('body')}</:for-each>`,
  ),
}));

/** Ordinary stylesheets, of which some can be streamed and others only projected. */
const rules = text`${pick('', '<:strip-space elements="*"/>')}${pick(
  '',
  '<:mode on-no-match="shallow-copy"/>',
  '<:mode on-no-match="shallow-skip"/>',
  '<:template match="@*|node()" priority="-1"><:copy><:apply-templates select="@*|node()"/></:copy></:template>',
)}<:template match="${pick('r', 'r/*', 'c')}">${body}</:template><:template match="${step}" priority="2">${body}</:template>`;

function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (error.code === undefined) throw error;
    return { error: error.code };
  }
}

/**
 * Holds that a run gives the same whether or not it may stream and project, and gives the count of each way.
 * @param prepare makes from a program the function that runs it
 */
function compare(programs, sources, numRuns, prepare) {
  const ways = { streamed: 0, projected: 0, tree: 0 };
  const property = fc.property(programs, sources, chunkSize, (program, source, size) => {
    const run = prepare(program);
    const monitor = { largeSize: 0, chunkSize: size, onRead: ({ way }) => ways[way]++ };
    expect(outcome(() => run({ source, monitor }))).to.eql(outcome(() => run({ source, stream: 'never' })));
  });
  fc.assert(property, { seed: Number(process.env.SEED ?? 1), numRuns, unbiased: true });
  return ways;
}

const transformer = (compatibility) => (stylesheet) => {
  const compiled = compile(stylesheet, { compatibility, onWarning() {} });
  return (options) => {
    const messages = [];
    const onMessage = (message) => messages.push(String(message));
    const result = compiled.transform({ ...options, baseOutputUri: 'file:///out/', onMessage });
    return { result: String(result), documents: [...result.documents].map(String), messages };
  };
};

describe('a source that is streamed or projected, wherever it is cut,', function () {
  this.timeout(0);

  for (const compatibility of ['xslt3', 'xslt1']) {
    it(`gives the result of a tree under template rules, under ${compatibility}`, () => {
      const ways = compare(rules.map(moduleOf), documents, RUNS, transformer(compatibility));
      expect(ways.streamed, 'streamed').to.be.above(RUNS / 10);
      expect(ways.projected, 'projected').to.be.above(RUNS / 10);
    });
  }

  it('gives the results, messages and errors of a tree under functions and variables', () => {
    const ways = compare(stylesheets(SMALL_SOURCE), pick(SMALL_SOURCE.text), RUNS / 5, transformer('xslt3'));
    expect(ways.projected + ways.streamed + ways.tree).to.equal(RUNS / 5);
  });

  it('gives the items of a tree under XPath', () => {
    const expressions = fc.oneof(
      text`/r/${path}`,
      text`/r/${step} ! ${value}`,
      text`count(//${step})`,
      text`r ! (${value}, ${value})`,
    );
    const ways = compare(expressions, documents, RUNS, (xpath) => (options) => {
      const lines = [];
      compileXPath(xpath).stream(options, (items) => {
        for (let item; (item = items.next()) !== undefined;) {
          lines.push(item.kind === undefined ? String(item) : serialize(item, { method: 'adaptive' }));
        }
      });
      return lines;
    });
    expect(ways.streamed, 'streamed').to.be.above(RUNS / 10);
    expect(ways.projected, 'projected').to.be.above(RUNS / 10);
  });
});

describe('a source that is streamed', () => {
  it('has templates applied to it, though there is an xsl:initial-template', () => {
    const rules =
      '<:output method="text"/><:template match="a">rule</:template><:template name="xsl:initial-template">named</:template>';
    expect(String(compile(moduleOf(rules)).transform({ source: '<a/>', stream: 'require' }))).to.equal('rule');
  });
});

describe('a source that the caller holds in memory', () => {
  it('is streamed from 16 MB, but projected only when it is far larger', () => {
    const source = `<r>${`<a n="1">${'x'.repeat(1e5)}</a>`.repeat(170)}</r>`;
    const read = (body) => {
      let way;
      const monitor = { onRead: (reading) => (way = reading.way) };
      let written = '';
      const sheet = compile(moduleOf(`<:output method="text"/><:template match="r">${body}</:template>`));
      sheet.stream({ source, monitor }, () => ({ write: (chunk) => (written += chunk), close() {} }));
      return [way, written];
    };
    expect(read('<:value-of select="count(a)"/>')).to.deep.equal(['streamed', '170']);
    expect(read('<:value-of select="count(a[1]/following-sibling::a)"/>')).to.deep.equal(['tree', '169']);
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../api/support.js';
import { chunkSizes, documents, RECORDS } from './documents.js';
import { streamer } from './support.js';

const accumulator = (name, initial, ...rules) =>
  `<:accumulator name="${name}" initial-value="${initial}" streamable="yes">${rules.map((rule) => `<:accumulator-rule ${rule}/>`).join('')}</:accumulator>`;
const ACCUMULATORS = [
  accumulator('sum', 0, 'match="*" select="$value + @n"', 'match="text()" select="$value + string-length(.)"'),
  accumulator('depth', 0, 'match="node()" select="$value + 1"', 'match="node()" phase="end" select="$value - 1"'),
  accumulator('both', 0, `match="a[@k] | /" phase="end" select="$value + accumulator-after('sum')"`),
  accumulator('text', '()', 'match="b/text()" select="snapshot(.)"'),
  accumulator('bad', 0, 'match="b" select="1 idiv $value"'),
].join('');
const before = (name) => `{accumulator-before('${name}')}`;
const after = (name) => `{accumulator-after('${name}')}`;
const BEFORE = `${before('sum')},${before('depth')},${before('both')}`;
const AFTER = `${after('sum')},${after('depth')},${after('both')}`;
const VALUES = `<:for-each select="ancestor::node() | descendant-or-self::node()">${BEFORE}/${AFTER};</:for-each>`;

const mode = (rules, using = '#all') =>
  `${ACCUMULATORS}<:mode streamable="yes" on-no-match="shallow-skip" use-accumulators="${using}"/>${rules}`;
const atRoot = (instructions, using) => mode(`<:template match="/"><out>${instructions}</out></:template>`, using);
const each = (select, body) => atRoot(`<:for-each select="${select}">${body}</:for-each>`);
const calling = (category, type, body, call) =>
  `<:function name="Q{f}f" streamability="${category}"><:param name="in" as="${type}"/>${body}</:function>${atRoot(call)}`;
const giving = (select) => `<:sequence select="${select}"/>`;

const IN_STEP = {
  'values around each node': mode(`<:template match="node()">(${BEFORE}<:apply-templates/>${AFTER})</:template>`),
  'values of ancestors': each('r/*/*', `<:for-each select="ancestor::node()">${BEFORE};</:for-each>`),
  'the final value alone': atRoot(after('both')),
  'values after content that is not read': each('r/*', `{@n}:${after('sum')} `),
  'a value after a part of the content': each('r/*', `<:copy-of select="*[1]"/>${after('sum')}`),
  'a copy that a rule made': each('r/*', `{accumulator-after('text') ! (., ../@n, accumulator-before('sum'))}`),
  'an error that is caught': each('r/*/*', `<:try>${before('bad')}<:catch>!</:catch></:try>`),
  'values in copies': each('copy-of(r/*)', VALUES),
  'values in a copy of the document': each('copy-of(.)', VALUES),
  'values in copies of leaves': each('r/*/node()/copy-of()', VALUES),
  'values above snapshots': each('r/*/*/@n/snapshot()/..', `${BEFORE}{.. ! accumulator-before('sum')}`),
  'copy-accumulators': atRoot(
    `<:variable name="v" as="node()*"><:copy-of select="r/*" copy-accumulators="yes"/></:variable><:for-each select="$v">${VALUES}</:for-each>`,
  ),
  'a path through copies': each('r/*/*/copy-of()/b', '{.}'),
  'a path from snapshots': each('snapshot(r/*/*)/../@n', '{.}'),
  'outermost()': each('outermost(//a | //c)', '{@n}'),
  'outermost() of positions': each('outermost(descendant::*[position() > 1])', '{@n}'),
  'an absorbing function': calling('absorbing', 'node()*', '<:for-each select="$in/*">{.}</:for-each>', '{Q{f}f(r/*)}'),
  'a recursive function': calling('absorbing', 'node()', giving('1, $in/* ! Q{f}f(.)'), '{count(Q{f}f(.))}'),
  'an inspection function': calling('inspection', 'node()', giving('name($in)'), '{r/* ! Q{f}f(.)}'),
  'a descent function': calling('shallow-descent', 'node()', giving('$in/*/*'), '<:copy-of select="Q{f}f(.)"/>'),
  'an ascent function': calling('ascent', 'node()', giving('$in/..'), '{r/*/* ! name(Q{f}f(.))}'),
};

const HOLDING = {
  'a filter function': calling('filter', 'node()', giving('$in[@n > 0]'), '<:copy-of select="r/*!Q{f}f(.)"/>'),
  'values after the ancestors of snapshots': each('r/*/*/snapshot()', VALUES),
  'a variable that is read after the value': each('r/*', `<:variable name="v" select="string()"/>${AFTER}{$v}`),
  'an argument that is read twice': calling('absorbing', 'node()*', '{count($in)}{$in}', '{Q{f}f(r/*)}'),
};

describe('Accumulators, copies and functions on a stream', () => {
  for (const [name, declarations] of Object.entries({ ...IN_STEP, ...HOLDING })) {
    it(`give what a tree gives, wherever the source is cut: ${name}`, () => {
      const runs = [streamer(declarations), streamer(declarations, { optimize: false })];
      const law = (source, sizes) => {
        const { text } = runs[0](source);
        for (const run of runs) expect(run(source, sizes).text).to.equal(text);
      };
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 1, numRuns: 20 });
    });
  }

  for (const [name, declarations] of Object.entries(IN_STEP)) {
    it(`hold no windows: ${name}`, () => expect(streamer(declarations)(RECORDS, [50]).held).to.be.at.most(2));
  }

  it('sum a whole document', () => {
    expect(streamer(atRoot(after('sum')))(RECORDS, [50]).text).to.equal(`<out>${3 + 600 * 5}</out>`);
  });

  it('raise the error of a rule where the value is asked for', () => {
    expect(failure(() => streamer(atRoot(after('bad')))(RECORDS, [50])).code).to.equal('FOAR0001');
  });

  for (const select of ['r', 'r/copy-of()']) {
    it(`refuse an accumulator that does not apply, at ${select}`, () => {
      const run = streamer(atRoot(`{${select}/accumulator-before('sum')}`, 'depth'));
      expect(failure(() => run(RECORDS, [50])).code).to.equal('XTDE3362');
    });
  }

  it('keep IDs, unparsed entities and base URIs in the snapshot of an open node', () => {
    const dtd = '<!ATTLIST a i ID #IMPLIED><!NOTATION n SYSTEM "n"><!ENTITY u SYSTEM "urn:u" NDATA n>';
    const source = `<!DOCTYPE a [${dtd}]><a i="w" xml:base="urn:b"><g><a i="x"/><a i="y"/><b/><a i="z"/></g></a>`;
    const run = streamer(each('snapshot(a/g)', `{id('w x y z')/@i, unparsed-entity-uri('u'), base-uri()}`));
    for (const sizes of [undefined, [1], [500]])
      expect(run(source, sizes).text).to.equal('<out>w x y z urn:u urn:b</out>');
  });
});

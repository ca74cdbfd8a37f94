import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../api/support.js';
import { chunkSizes, documents, RECORDS } from './documents.js';
import { streamer } from './support.js';

const atRoot = (instructions) =>
  `<:mode streamable="yes" on-no-match="shallow-copy"/><:template match="/"><out>${instructions}</out></:template>`;
const group = (select, method, body) =>
  `<:for-each-group select="${select}" ${method}><g>${body}</g></:for-each-group>`;
const [BY_KEY, AS_ONE] = ['group-adjacent="string(@k)"', 'group-adjacent="1"'];
const COPY = '<:copy-of select="current-group()"/>';

/** Each of these reads in step with the stream. */
const IN_STEP = {
  'adjacent keys': group('r/*/*', BY_KEY, `{position()}:{current-grouping-key()}:{@n}${COPY}`),
  'composite keys': group('r/*/*', 'composite="yes" group-adjacent="@k, ../@n"', `{current-grouping-key()}${COPY}`),
  'keys from positions': group('r/*/node()', 'group-adjacent="position() idiv 150"', COPY),
  'a starting pattern': group('r/*', 'group-starting-with="a"', '<:apply-templates select="current-group()"/>'),
  'an ending pattern': group('r/*/*', 'group-ending-with="b"', COPY),
  'a path from the group': group('r/*', AS_ONE, '<:copy-of select="current-group()/a/b"/>'),
  'a crawl from the group': group('r/*', AS_ONE, '{count(current-group()//b)}'),
  'a count of large members': group('r/*', AS_ONE, '{count(current-group())}'),
  'the first member alone': group('r/*', AS_ONE, '<:copy-of select="*"/>'),
  'a part of the group': group('r/*', AS_ONE, '<:copy-of select="current-group()[2]"/>'),
  'no member': group('r/*', AS_ONE, '{name()}'),
  'a crawling population': group('//*', 'group-adjacent="name()"', '{name()}'),
  'a choice of readings': group(
    'r/*',
    BY_KEY,
    `<:choose><:when test="@k">${COPY}</:when><:otherwise>{count(current-group()/*)}</:otherwise></:choose>`,
  ),
  'nested groups': group('r/*', AS_ONE, group('current-group()', BY_KEY, group('current-group()/*', BY_KEY, COPY))),
  copies: group('r/*/*!copy-of()', 'group-adjacent="count(b)"', COPY),
  'a path from copies': group('copy-of(r/*/*)', AS_ONE, '<:copy-of select="current-group()/b"/>'),
  'copies that are read twice': group('r/*/*!copy-of()', BY_KEY, `{count(current-group())}${COPY}`),
  'copies that are read in a loop': group('r/*/*!copy-of()', BY_KEY, '{(1, 2) ! count(current-group())}'),
  'last() of groups': group('r/*/*!snapshot()', 'group-adjacent="../@n"', `{position()}/{last()}${COPY}`),
  'last() in the midst of a group': group(
    'r/*/*!snapshot()',
    'group-adjacent="../@n"',
    '<:for-each select="current-group()">{@n}</:for-each>{last()}',
  ),
  'last() of the population': group('r/*/*!copy-of()', 'group-adjacent="position() = last()"', COPY),
  'copies by value': group('r/*/*!copy-of()', 'group-by="@n"', COPY),
};

const HOLDING = {
  'a union of readings': group('r/*', AS_ONE, '<:copy-of select="current-group()/a | current-group()/b"/>'),
  'members as the result': `<:value-of><:for-each-group select="r/*" ${BY_KEY}><:sequence select="current-group()"/></:for-each-group></:value-of>`,
  'first members as the result': `<:value-of><:for-each-group select="r/*" ${BY_KEY}><:sequence select="."/></:for-each-group></:value-of>`,
};

describe('Streamed groups', () => {
  for (const [name, body] of Object.entries({ ...IN_STEP, ...HOLDING })) {
    it(`give what a tree gives, wherever the source is cut: ${name}`, () => {
      const runs = [streamer(atRoot(body)), streamer(atRoot(body), { optimize: false })];
      const law = (source, sizes) => {
        const { text } = runs[0](source);
        for (const run of runs) expect(run(source, sizes).text).to.equal(text);
      };
      fc.assert(fc.property(documents, chunkSizes, law), { seed: 1, numRuns: 20, examples: [[RECORDS, [9000]]] });
    });
  }

  for (const [name, body] of Object.entries(IN_STEP)) {
    it(`hold no windows: ${name}`, () => expect(streamer(atRoot(body))(RECORDS, [50]).held).to.be.at.most(2));
  }

  it('are processed before the population is read to its end', () => {
    const body = group(
      'r/*/*!copy-of()',
      AS_ONE,
      `<:for-each select="current-group()">{error(xs:QName('seen'))}</:for-each>`,
    );
    expect(failure(() => streamer(atRoot(body))(`${RECORDS}<`, [50])).code).to.contain('seen');
  });

  it('want one key for each item', () => {
    const run = streamer(atRoot(group('r/*', 'group-adjacent="@k"', '')));
    expect(failure(() => run(RECORDS, [50])).code).to.equal('XTTE1100');
  });
});

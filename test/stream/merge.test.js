import { expect } from 'chai';
import fc from 'fast-check';
import { failure } from '../api/support.js';
import { chunkSizes } from './documents.js';
import { streamer } from './support.js';

const KEY = '<:merge-key select="xs:integer(k)"/>';
const source = (name, uris, select = 'log/e') =>
  `<:merge-source name="${name}" streamable="yes" for-each-source="${uris}" select="${select}">${KEY}</:merge-source>`;
const merge = (sources, action) =>
  `<:template match="/"><out><:merge>${sources}<:merge-action><g>${action}</g></:merge-action></:merge></out></:template>`;
const log = (name, keys) => `<log n="${name}">${keys.map((key, i) => `<e i="${i}"><k>${key}</k></e>`).join('')}</log>`;
const logs = (lists) => Object.fromEntries(lists.map((keys, i) => [`${i}.xml`, log(i, keys)]));
const ascending = fc.array(fc.integer({ min: 0, max: 9 }), { maxLength: 8 }).map((keys) => keys.sort());

const MEMBERS = '{current-merge-key()}={current-merge-group() ! (../@n || "." || @i)}';
const MERGES = {
  'files of one source': merge(source('a', "(0 to 2) ! (. || '.xml')"), MEMBERS),
  'named sources': merge(
    source('a', "'2.xml'") + source('b', "'0.xml', '1.xml'"),
    `${MEMBERS}/{count(current-merge-group('b'))}`,
  ),
  'last()': merge(source('a', "'0.xml', '1.xml'"), `{position()}/{last()} ${MEMBERS}`),
  'a selection with a variable': merge(
    source('a', "'0.xml', '1.xml', '2.xml'", 'let $n := position() return log/e[@i != $n][$n > 0]'),
    MEMBERS,
  ),
  accumulators: `<:accumulator name="n" initial-value="0" streamable="yes"><:accumulator-rule match="k/text()" select="$value + ."/></:accumulator>
    ${merge(source('a', "'0.xml', '1.xml'").replace('name=', 'use-accumulators="n" name='), "{current-merge-group() ! (accumulator-before('n'), accumulator-after('n'))}")}`,
  'a source that is sorted first': merge(
    `${source('a', "'0.xml'")}<:merge-source select="7, 3" sort-before-merge="yes"><:merge-key select="."/></:merge-source>`,
    '<:copy-of select="current-merge-group()"/>',
  ),
};

describe('A streamed merge', () => {
  for (const [name, declarations] of Object.entries(MERGES)) {
    it(`gives what trees give, wherever the sources are cut: ${name}`, () => {
      const documents = {};
      const law = (lists, sizes) => {
        Object.assign(documents, logs(lists));
        const run = streamer(declarations, { documents });
        expect(run('<r/>', sizes).text).to.equal(run('<r/>').text);
      };
      fc.assert(fc.property(fc.tuple(ascending, ascending, ascending), chunkSizes, law), { seed: 1, numRuns: 15 });
    });
  }

  it('keeps the order of the inputs within a group', () => {
    const run = streamer(MERGES['files of one source'], { documents: logs([[1, 2, 2], [2], [0, 2]]) });
    expect(run('<r/>', [9]).text).to.contain('<g>0=2.0</g><g>1=0.0</g><g>2=0.1 0.2 1.0 2.1</g>');
  });

  it('processes a group before it reads on', () => {
    const documents = { '0.xml': `${log(0, [1, 2, 3, 4])}<` };
    const run = streamer(merge(source('a', "'0.xml'"), "{error(xs:QName('seen'))}"), { documents });
    expect(failure(() => run('<r/>', [9])).code).to.contain('seen');
  });

  it('reads many files at once', () => {
    const documents = logs(Array.from({ length: 300 }, (_, i) => [i % 2, 2]));
    const run = streamer(merge(source('a', "(0 to 299) ! (. || '.xml')"), '{count(current-merge-group())}'), {
      documents,
    });
    expect(run('<r/>', [20]).text).to.contain('<g>150</g><g>150</g><g>300</g>');
  });

  for (const [exit, third] of Object.entries({
    'an input is out of order': log(2, [2, 1]),
    'the last cannot be parsed': '<<',
  })) {
    it(`closes every file when ${exit}`, () => {
      const closed = [];
      const documents = { ...logs([[1, 5], [5]]), '2.xml': third };
      const run = streamer(MERGES['files of one source'], { documents, onClose: (name) => closed.push(name) });
      failure(() => run('<r/>', [9]));
      expect(closed).to.have.members(['0.xml', '1.xml', '2.xml']);
    });
  }

  it('reports an input that is out of order', () => {
    const run = streamer(MERGES['files of one source'], { documents: logs([[1], [1, 3, 2], []]) });
    const { code, message } = failure(() => run('<r/>', [9]));
    expect([code, message]).to.eql(['XTDE2220', 'item 3 of a merge input is out of order']);
  });
});

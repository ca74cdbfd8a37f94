import { expect } from 'chai';
import { createLibrary } from '../../src/api/library.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { chunksOf } from '../../src/xml/chunks.js';
import { failure } from '../api/support.js';
import { moduleOf } from '../instruct/support.js';

/** Groups the lines of a file that is taken to be large. */
function group(text, body) {
  const bytes = Buffer.from(text);
  const largeFile = () => ({ length: bytes.length, chunks: () => chunksOf(bytes, 100) });
  const stylesheet = moduleOf(`<:output method="text"/><:template match="/">
    <:for-each-group select="unparsed-text-lines('file:///a.txt')" group-starting-with=".[. = 'head']">${body}</:for-each-group>
  </:template>`);
  const library = createLibrary({ ...NODE_PLATFORM, largeFile });
  return library.compile(stylesheet, { access: 'files' }).transform({ source: '<r/>', access: 'files' }).text;
}

describe('Groups of the lines of a large file', () => {
  it('can be read twice, and counted', () => {
    const body = '{position()}/{last()}:{count(current-group())}:{current-group()};';
    expect(group('a\nhead\nb\nc\nhead\n', body)).to.equal('1/3:1:a;2/3:3:head b c;3/3:1:head;');
  });

  it('are processed before the file is read to its end', () => {
    const error = failure(() => group(`${'head\na\n'.repeat(2000)}\0`, "{error(xs:QName('seen'))}"));
    expect(error.code).to.contain('seen');
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { createLibrary } from '../../src/api/library.js';
import { NODE_PLATFORM } from '../../src/node/platform.js';
import { chunksOf } from '../../src/xml/chunks.js';

/** Evaluates an expression in which every file is large, has these bytes, and is read in chunks of a size. */
function run(xpath, bytes, size) {
  let read = 0;
  const chunks = () => {
    const all = chunksOf(bytes, size);
    return { next: () => ((read += size), all.next()), close() {} };
  };
  const library = createLibrary({ ...NODE_PLATFORM, largeFile: () => ({ length: bytes.length, chunks }) });
  const items = library.evaluate(xpath, { baseUri: 'file:///', access: 'files' }).toJS();
  return { items: [items ?? []].flat(), read };
}

describe('the lines of a large file', () => {
  const EACH = 'unparsed-text-lines("a.txt") ! concat(., "|")';
  const FILLER = 'a line\r\n'.repeat(500);

  it('are the same wherever it is cut', () => {
    const texts = fc.array(fc.constantFrom('a', 'é', '𝄞', '\n', '\r', '\r\n')).map((parts) => FILLER + parts.join(''));
    const law = (text, encoding, size) => {
      const lines = text.replace(/(\r\n?|\n)$/, '').split(/\r\n?|\n/);
      expect(run(EACH, Buffer.from(`\ufeff${text}`, encoding), size).items).to.deep.equal(lines.map((l) => `${l}|`));
    };
    const sizes = fc.integer({ min: 1, max: 9 });
    fc.assert(fc.property(texts, fc.constantFrom('utf8', 'utf16le'), sizes, law), { seed: 1, numRuns: 30 });
  });

  it('are read no further than they are wanted', () => {
    const { items, read } = run('unparsed-text-lines("a.txt")[2]', Buffer.from(FILLER.repeat(10)), 100);
    expect(items).to.deep.equal(['a line']);
    expect(read).to.be.below(2000);
  });

  it('give the line of a fault', () => {
    const faulty = (byte) => () => run(EACH, Buffer.concat([Buffer.from(`${FILLER}ab`), Buffer.of(byte)]), 100);
    expect(faulty(0)).to.throw('line 501 of file:///a.txt holds the character U+0000');
    expect(faulty(0xff))
      .to.throw()
      .that.nested.includes({ code: 'FOUT1190', 'location.line': 501, 'location.column': 3 });
    expect(() => run('count(unparsed-text-lines("a.txt", "none"))', Buffer.from('a'), 1)).to.throw('not supported');
  });
});

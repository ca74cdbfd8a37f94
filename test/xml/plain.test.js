import { expect } from 'chai';
import fc from 'fast-check';
import { DEFAULT_LIMITS } from '../../src/base/limits.js';
import { Axis } from '../../src/tree/kinds.js';
import { usePlainReader } from '../../src/xml/parser/optional.js';
import { PlainReader } from '../../src/xml/parser/plain.js';
import { ChunkedParser } from '../../src/xml/parse.js';
import { along, documents, OPTIONS, parse, place, show } from './support.js';

const ATTRIBUTES = [
  ' x="1"',
  "\n xy='>'",
  ' a=""',
  ' z="a\tb"',
  ' w="&lt;"',
  ' p:x="]]>"',
  ' xmlns="urn:d"',
  ' v = "1"',
];
const LEAVES = ['t', '\n  ', 'some longer text', '&amp;', '&#65;', '<![CDATA[c]]>', '<!--c-->', '<?x y?>', ']]'];

const { content } = fc.letrec((tie) => ({
  content: fc
    .array(fc.oneof({ maxDepth: 3 }, fc.constantFrom(...LEAVES), tie('element'), tie('element')), { maxLength: 4 })
    .map((parts) => parts.join('')),
  element: fc
    .tuple(
      fc.constantFrom('a', 'ab', 'x', 'é', 'p:a', 'xmlns'),
      fc.shuffledSubarray(ATTRIBUTES, { maxLength: 2 }),
      fc.constantFrom('', '', ' '),
      tie('content'),
    )
    .map(([name, attributes, space, inside]) => {
      const tag = name + attributes.join('') + space;
      return inside === '' ? `<${tag}/>` : `<${tag}>${inside}</${name}${space}>`;
    }),
}));

/** The first copy makes the names known, and the comment gives the store room. */
const repeated = content.map((inside) => `<r xmlns:p="urn:p"><!--${' '.repeat(200)}-->${inside.repeat(3)}</r>`);

const damaged = fc
  .tuple(repeated, fc.nat(150), fc.nat(2), fc.constantFrom('', ...'<>/"=& a', ']]>', ' x="2"', '</r>', '\x01'))
  .map(([text, back, cut, added]) => {
    const at = Math.max(text.length - back, 0);
    return text.slice(0, at) + added + text.slice(at + cut);
  });

function outcome(reader, read) {
  usePlainReader(reader);
  try {
    const root = read();
    return [show(root), ...along(root, Axis.Descendant).map((node) => node.locate() && place(node.locate()))];
  } catch (error) {
    return [error.message, place(error.location)];
  }
}

const agree = (read) => void expect(outcome(PlainReader, read)).to.eql(outcome(undefined, read));

describe('the reader of plain content', () => {
  const RUNS = { seed: 19, numRuns: Number(process.env.RUNS ?? 300) };
  after(() => usePlainReader(PlainReader));

  it('gives the trees and the errors of the general reader', () => {
    fc.assert(
      fc.property(fc.oneof(documents, repeated, damaged, damaged), (text) => agree(() => parse(text))),
      RUNS,
    );
  });

  it('does so in chunks', () => {
    const inChunks = (text, size) => {
      const parser = new ChunkedParser(OPTIONS, text.length);
      for (let at = 0; at < text.length; at += size) parser.write(text.slice(at, at + size));
      return parser.end();
    };
    fc.assert(
      fc.property(fc.oneof(repeated, damaged), fc.integer({ min: 5, max: 90 }), (text, size) =>
        agree(() => inChunks(text, size)),
      ),
      RUNS,
    );
  });

  it('keeps to the limit on depth, and finds a repeated attribute', () => {
    const limits = { ...DEFAULT_LIMITS, documentDepth: 20 };
    const room = ' '.repeat(500);
    const fault = (text) => outcome(PlainReader, () => parse(text + room, { limits }))[0];
    expect(fault('<a>'.repeat(21) + '</a>'.repeat(21))).to.include('the nesting of elements');
    expect(fault('<r><a x="1"/><a x="1" x="2"/></r>')).to.include('the attribute x is repeated');
  });

  it('leaves no illegal character unseen, wherever it is in a long text', () => {
    for (const at of [0, 7, 8, 4092, 4093, 4094, 9000]) {
      const [message] = outcome(PlainReader, () => parse(`<a>${'x'.repeat(at)}\x01${'x'.repeat(at)}</a>`));
      expect(message).to.include('U+0001');
    }
  });
});

import { expect } from 'chai';
import fc from 'fast-check';
import { Malformed, readGraph } from '../../src/export/graph/reader.js';
import { Unsaveable, writeGraph } from '../../src/export/graph/writer.js';

class Link {
  cache = () => 1;
  constructor(next, body) {
    Object.assign(this, { next, body });
  }
  method() {}
}

const ONLY = { the: 'only one' };
let made = 0;
const vocabulary = {
  constants: [undefined, ONLY],
  classes: [{ prototype: Link.prototype, transient: ['cache'], lazy: ['body'] }],
  codecs: [
    {
      owns: (value) => value instanceof Date,
      parts: (date) => [date.getTime()],
      make: ([time]) => (made++, new Date(time)),
    },
  ],
};
const reloaded = (value) => readGraph(writeGraph([value], vocabulary), vocabulary)[0];

describe('a saved graph', () => {
  it('gives back any data', () => {
    const data = fc.anything({
      withBigInt: true,
      withMap: true,
      withSet: true,
      key: fc.constantFrom('a', 'b', '1', ''),
    });
    fc.assert(
      fc.property(data, (value) => void expect(reloaded(value)).to.deep.equal(value)),
      { seed: 1 },
    );
  });

  it('keeps cycles, sharing and constants, and drops what is transient', () => {
    const date = new Date(5);
    const link = new Link(undefined, [date, date, ONLY]);
    link.next = new Map([[link, link]]);
    const copy = reloaded(link);
    expect(copy).to.be.instanceOf(Link);
    expect(copy.next.get(copy)).to.equal(copy);
    expect(copy.cache).to.equal(undefined);
    expect(copy.body[0]).to.equal(copy.body[1]).and.to.deep.equal(date);
    expect(copy.body[2]).to.equal(ONLY);
  });

  it('loads a lazy field when it is first read, and once', () => {
    made = 0;
    const copy = reloaded(new Link(1, [new Date(5)]));
    expect(made).to.equal(0);
    expect(copy.body).to.equal(copy.body);
    expect(made).to.equal(1);
  });

  it('takes a chain of any length', () => {
    let link;
    for (let i = 0; i < 50_000; i++) link = new Link(link, i);
    let length = 0;
    for (link = reloaded(link); link !== undefined; link = link.next) length++;
    expect(length).to.equal(50_000);
  });

  it('refuses a closure or an unknown class, and says where it is', () => {
    expect(() => reloaded({ a: new Link(() => 1) })).to.throw(Unsaveable, 'a Function cannot be saved, in next, in a');
    expect(() => reloaded({ a: /x/ })).to.throw(Unsaveable, 'a RegExp cannot be saved, in a');
  });

  it('refuses a field that would hide a method or change a prototype', () => {
    for (const field of ['method', '__proto__', 'constructor']) {
      const graph = writeGraph(new Link(1, 2), vocabulary);
      graph.shapes[0][3] = field;
      expect(() => readGraph(graph, vocabulary)).to.throw(Malformed, field);
    }
  });
});

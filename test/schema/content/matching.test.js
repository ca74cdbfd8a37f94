import { expect } from 'chai';
import { element, modelOf, nameOf, refusals, schemaOf, typeOf, wildcard } from './models.js';

const keys = (terms) => terms.map((term) => term.name?.key ?? '_').join(' ');

function after(type, children, schema) {
  const state = modelOf(type, schema).start();
  for (const key of children) state.next(nameOf(key));
  return state;
}

describe('a content model', () => {
  it('counts up to a large maximum', () => {
    expect(refusals('a{2,100000}', 'a '.repeat(100000))).to.equal('');
    expect(refusals('a{2,100000}', 'a '.repeat(100001))).to.equal('a');
    expect(refusals('a{1000000000}', 'a a')).to.equal('end');
  });

  it('counts nested groups exactly, in a few boxes', () => {
    for (const [text, length, isComplete] of [
      ['(a{100,101}){2,200}', (n) => n <= 20200, (n) => n >= 200 && Math.floor(n / 100) * 101 >= n],
      ['((a{1,50}){20,50}){1000,1000000}', (n) => n <= 21000, (n) => n >= 20000],
    ]) {
      const [cursor, a] = [modelOf(text).cursor(), nameOf('a')];
      for (let n = 1; length(n); n++) {
        cursor.next(a);
        if (cursor.isComplete !== isComplete(n) || cursor.boxes.length > 12) expect.fail(`${text} after ${n}`);
      }
    }
  });

  it('takes a long sequence of optional elements', () => {
    const names = Array.from({ length: 1000 }, (_, i) => `e${i}`);
    expect(refusals(`${names.join('?,')}?`, `${names.join(' ')} e5`)).to.equal('e5');
  });

  it('prefers an element to a wildcard, until it has had enough', () => {
    for (const text of ['a{0,2}, _*', '_* & a{0,2}']) {
      const state = modelOf(text).start();
      expect(keys([...'aaa'].map((key) => state.next(nameOf(key))))).to.equal('a a _');
    }
  });

  it('gives a substitute its own declaration, and expects no abstract element', () => {
    const head = element('head', { isAbstract: true }, true);
    const member = element('member', { heads: [head] }, true);
    const model = modelOf(typeOf('head, b', { terms: { head } }), schemaOf(head, member));
    expect(model.start().expected()).to.eql([member]);
    expect(model.start().next(member.name)).to.equal(member);
    expect(keys(model.possibleChildren())).to.equal('member b');
  });

  it('heeds ##defined and ##definedSibling', () => {
    const type = typeOf('a, w', { terms: { w: wildcard({ disallowsDefined: true, disallowsSiblings: true }) } });
    const schema = schemaOf(element('g', {}, true));
    expect(['a a', 'a g', 'a z'].map((children) => refusals(type, children, schema))).to.eql(['a', 'g', '']);
    expect(modelOf(type, schema).attributionOf(nameOf('g'))).to.equal(undefined);
  });

  it('is never complete with an empty choice', () => {
    expect(refusals('a, (|)', 'a')).to.equal('end');
  });

  it('tells what is required from what is optional', () => {
    expect(keys(after('a+, b?, (c | d)', 'a').expected())).to.equal('a b c d');
    expect(keys(after('a+, b?, (c | d)', 'a').required())).to.equal('c d');
    expect(keys(after('a{2}, b', 'a').required())).to.equal('a');
    expect(keys(after('(a, b?){2}', 'a').required())).to.equal('a');
    expect(keys(after('a & b? & c & d', 'c').required())).to.equal('a d');
  });
});

describe('after a child that is refused', () => {
  const ORDER = 'id, name, street+, city, zip?, country';
  for (const [fault, text, children, refused] of [
    ['one is missing', ORDER, 'id street city country', 'street'],
    ['several are missing', ORDER, 'id country', 'country'],
    ['one is extra', ORDER, 'id name note street city country', 'note'],
    ['one is misspelt', ORDER, 'id nmae street city country', 'nmae'],
    ['the last is misspelt', ORDER, 'id name street city contry', 'contry'],
    ['one has a wrong name', ORDER, 'id title street city country', 'title'],
    ['two are swapped', ORDER, 'name id street city country', 'name'],
    ['one is early', ORDER, 'country id name street city', 'country'],
    ['one is late', ORDER, 'name street city country id', 'name'],
    ['an optional one is early', ORDER, 'id zip name street city country', 'zip'],
    ['one is repeated', ORDER, 'id id id id name street city country', 'id'],
    ['there are too many', 'a{1,2}, b', 'a a a a a a a a b', 'a'],
    ['there are too few', 'a{1000}, b, c', 'a b c', 'b'],
    ['one of an all group is misspelt', 'name & city & zip', 'zip ctiy name', 'ctiy'],
    ['one is misspelt and another missing', ORDER, 'id nmae street country', 'nmae country'],
    ['one is extra and the last missing', ORDER, 'id note name street city', 'note end'],
    ['one is misspelt in an all group that lacks another', 'name & city & zip', 'ctiy name', 'ctiy end'],
    ['two records lack the same', '(a, b, c)*', 'a c a b c a c', 'c c'],
    ['the records after one that lacks a child have it twice', '(a, b, c)*', 'a c a b c a b b c', 'c b'],
  ]) {
    it(`each fault is refused once, where ${fault}`, () => expect(refusals(text, children)).to.equal(refused));
  }

  it('gives the declaration that its name has elsewhere', () => {
    expect(modelOf('a, b').start().recover(nameOf('b')).name.key).to.equal('b');
  });
});

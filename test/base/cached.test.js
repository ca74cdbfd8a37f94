import { expect } from 'chai';
import { cachedAtMost } from '../../src/base/cached.js';

describe('cachedAtMost', () => {
  it('makes a value again only once it has been the oldest of a full map', () => {
    const [map, made] = [new Map(), []];
    const values = [...'abacba'].map((key) => cachedAtMost(2, map, key, () => made.push(key)));
    expect(values).to.eql([1, 2, 1, 3, 2, 4]);
    expect([...map.keys()]).to.eql(['c', 'a']);
  });
});

import { expect } from 'chai';
import { cachedAtMost } from '../../src/base/cached.js';

describe('cachedAtMost', () => {
  it('keeps what it has just made, and no more than its capacity', () => {
    const map = new Map();
    for (let key = 0; key < 50; key++) {
      expect(cachedAtMost(3, map, key, () => -key)).to.equal(-key);
      expect(cachedAtMost(3, map, key, () => 'again')).to.equal(-key);
      expect(map.size).to.equal(Math.min(key + 1, 3));
    }
  });

  it('seldom misses on a cycle of one key too many', () => {
    const map = new Map();
    let made = 0;
    for (let i = 0; i < 257 * 20; i++) cachedAtMost(256, map, i % 257, () => ++made);
    expect(made).to.be.below(257 * 2);
  });
});

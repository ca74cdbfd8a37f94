import { expect } from 'chai';
import { percentEncode } from '../../src/base/uri.js';

describe('percentEncode', () => {
  it('leaves only the unreserved characters', () => {
    expect(percentEncode("a1-._~ !'()*\té😀")).to.equal('a1-._~%20%21%27%28%29%2A%09%C3%A9%F0%9F%98%80');
  });

  it('replaces a lone surrogate', () => {
    expect(percentEncode('\uD800')).to.equal('%EF%BF%BD');
  });
});

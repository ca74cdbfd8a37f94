import { expect } from 'chai';
import { firstDifference, numberIds } from '../../bench/compare.js';
import { geometricMean, takeTurns } from '../../bench/statistics.js';

describe("the benchmark's comparison of results", () => {
  it('ignores what a serializer may choose', () => {
    const ours = '<?xml version="1.0"?>\n<a x="&#34;" y="2">\n  <b/>&#xA0;é\n</a>';
    expect(firstDifference(ours, `<!DOCTYPE a><a y="2" x='"'><b></b>&nbsp;&#233;</a>`)).to.equal(undefined);
  });

  it('numbers generated ids, and keeps what they link', () => {
    expect(numberIds('id7 id3 #id7 valid1')).to.equal('id0 id1 #id0 valid1');
    expect(numberIds('d1e9 d2n4 #d1e9')).to.equal('id0 id1 #id0');
  });

  it('finds any other difference', () => {
    const others = ['<a x="2">b c</a>', '<a>b c</a>', '<a x="1">bc</a>', '<a x="1">b c</a><a/>', '<a x="1">b c', ''];
    for (const other of others) expect(firstDifference('<a x="1">b c</a>', other)).to.contain(' against ');
  });
});

describe("the benchmark's statistics", () => {
  it('are medians of turns that rotate', async () => {
    let clock = 0;
    const next = () => ++clock;
    expect(await takeTurns([next, next], 3)).to.deep.equal([4, 3]);
    expect(geometricMean([2, 8])).to.be.closeTo(4, 1e-9);
  });
});

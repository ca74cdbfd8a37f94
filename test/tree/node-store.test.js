import { expect } from 'chai';
import { evaluate, parseXml } from '../../src/node/index.js';

const COUNT = 70_000;
const repeated = (item) => Array.from({ length: COUNT }, (_, i) => item(i)).join('');

describe('a tree whose columns outgrow 16 bits', () => {
  for (const [what, xml, probe, expected] of [
    ['element names', repeated((i) => `<e${i}/>`), '(*[1], *[65537], e69999) ! name()', 'e0 e65536 e69999'],
    ['attribute names', repeated((i) => `<e a${i}="1"/>`), 'e[last()]/@*/name()', 'a69999'],
    ['prefixed names', repeated((i) => `<e p:a${i}="1"/>`), 'e[last()]/@*/name()', 'p:a69999'],
    ['joined texts', repeated((i) => `<e>${i}&#33;</e>`), 'e[position() = (1, last())]/string()', '0! 69999!'],
    ['attribute values', repeated((i) => `<e a="&#33;${i}"/>`), 'e[position() = (1, last())]/string(@a)', '!0 !69999'],
  ]) {
    it(`keeps ${COUNT} ${what}`, () => {
      const context = parseXml(`<r xmlns:p="urn:p">${xml}</r>`);
      expect(String(evaluate(`string-join(r/(${probe}), ' ')`, { context }))).to.equal(expected);
    }).timeout(0);
  }
});

import { expect } from 'chai';
import fc from 'fast-check';
import { compareCodepoints } from '../../../src/base/characters.js';
import { HTML_ASCII } from '../../../src/value/collation/collation.js';
import { languageCollation, requireCollation } from '../../../src/value/collation/registry.js';

const uca = (query) => requireCollation(`http://www.w3.org/2013/collation/UCA?${query}`, undefined);

describe('collations', () => {
  it('honours the UCA parameters', () => {
    for (const [query, a, b, order] of [
      ['strength=primary', 'résumé', 'RESUME', 0],
      ['strength=secondary', 'résumé', 'RESUME', 1],
      ['strength=1;caseLevel=yes', 'é', 'E', -1],
      ['caseFirst=upper', 'a', 'A', 1],
      ['numeric=yes', 'page 9', 'page 10', -1],
      ['lang=sv', 'ä', 'z', 1],
      ['alternate=shifted', 'e-mail', 'email', 0],
      ['alternate=shifted;strength=4', 'e-mail', 'email', -1],
      ['alternate=blanked;maxVariable=symbol', 'a+b', 'a b', 0],
      ['backwards=yes', 'côte', 'coté', -1],
      ['reorder=Grek,Latn,digit', 'ω', 'a', -1],
      ['reorder=Grek,Latn,digit', '1', 'a', 1],
    ]) {
      expect(Math.sign(uca(query).compare(a, b)), query).to.equal(order);
    }
  });

  it('refuses what it cannot honour only with fallback=no', () => {
    expect(uca('colour=red').compare('a', 'B')).to.be.below(0);
    expect(() => uca('colour=red;fallback=no'))
      .to.throw()
      .with.property('code', 'FOCH0002');
  });

  it('finds the first minimal match', () => {
    expect(uca('strength=1').find('Die Straße.', 'STRASSE')).to.eql([4, 10]);
    expect(uca('strength=1;alternate=blanked').find('ab--c-d--e', '*cd')).to.eql([4, 7]);
    expect(uca('lang=cs').find('pochod', 'cho')).to.eql([2, 5]);
    expect(uca('strength=2').find('cafe\u0301', 'cafe')).to.equal(undefined);
    expect(uca('strength=1').startsWith('Éa', 'e')).to.equal(true);
    expect(uca('strength=1').endsWith('Éa', 'e')).to.equal(false);
    expect(uca('strength=1;alternate=blanked').endsWith(`Mas${'-'.repeat(99)}s.`, 'ß')).to.equal(true);
    expect(HTML_ASCII.find('éÉb', 'ÉB')).to.eql([1, 3]);
  });

  it('makes keys in the order of their strings', () => {
    const collation = uca('strength=secondary');
    const texts = fc.array(fc.string({ unit: fc.constantFrom(...'aAáäbsß '), maxLength: 3 }), { minLength: 20 });
    const law = (all) => {
      const keys = all.map(collation.keyMaker());
      const agree = (i, j) =>
        Math.sign(compareCodepoints(keys[i], keys[j])) === Math.sign(collation.compare(all[i], all[j]));
      return all.every((_, i) => all.every((_, j) => agree(i, j)));
    };
    fc.assert(fc.property(texts, law), { seed: 5, numRuns: 30 });
  });

  it('serves xsl:sort', () => {
    const collation = languageCollation('de', 'upper-first');
    expect(['b', 'ä', 'a', 'A'].sort((a, b) => collation.compare(a, b))).to.eql(['A', 'a', 'ä', 'b']);
  });
});

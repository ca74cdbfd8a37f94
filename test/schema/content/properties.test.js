import { expect } from 'chai';
import fc from 'fast-check';
import { faultsOf, modelOf, nameOf, typeOf, whyNoRestriction } from './models.js';
import * as naive from './naive.js';

const KEYS = ['a', 'b', 'c', 'z'];
const SETTINGS = { seed: 16, numRuns: 250 };

const occurs = fc.constantFrom('', '', '', '?', '*', '+', '{2}', '{3}', '{0,2}', '{1,2}', '{2,3}', '{3,4}', '{2,}');
const counted = (term) => fc.tuple(term, occurs).map((parts) => parts.join(''));
const leaf = counted(fc.constantFrom('a', 'a', 'b', 'b', 'c', '_'));
const group = (member) =>
  counted(
    fc
      .tuple(fc.array(member, { minLength: 1, maxLength: 2 }), fc.constantFrom(',', ',', '|'))
      .map(([members, separator]) => `(${members.join(separator)})`),
  );
const nested = (depth) => (depth === 0 ? leaf : fc.oneof(leaf, group(nested(depth - 1)), group(nested(depth - 1))));
const all = fc
  .tuple(fc.uniqueArray(leaf, { minLength: 2, selector: (text) => text[0] }), fc.constantFrom('', '?'))
  .map(([members, optional]) => `(${members.join('&')})${optional}`);
const open = fc.constantFrom(undefined, undefined, undefined, undefined, 'interleave', 'suffix');
const unambiguous = (depth) =>
  fc.oneof({ arbitrary: nested(depth), weight: 4 }, all).filter((text) => faultsOf(text).length === 0);

describe('content models, against a naive matcher', () => {
  it('attribute each child alike, and expect the same', () => {
    const choices = fc.array(fc.nat(11), { minLength: 30, maxLength: 40 });
    const property = fc.property(unambiguous(3), open, choices, (text, mode, picks) => {
      const type = typeOf(text, { open: mode });
      const state = modelOf(type).start();
      let reference = naive.start(type);
      for (const pick of picks) {
        expect(state.isComplete).to.equal(reference.isComplete);
        if (mode === undefined) expect(state.expected()).to.have.members(reference.leaves.map(({ term }) => term));
        const key = KEYS[pick % 4];
        const [term, after = reference] = naive.next(type, reference, key);
        expect(state.next(nameOf(key))).to.equal(term);
        reference = after;
      }
    });
    fc.assert(property, SETTINGS);
  });

  it('are ambiguous just where two particles compete', () => {
    // Whether the last particle competes depends on whether the children tell the counts.
    const tight = fc.tuple(occurs, occurs, occurs, occurs).map(([p, q, r, s]) => `((b?, a${p})${q} | c${r})${s}, b`);
    const property = fc.property(fc.oneof(nested(3), tight), (text) => {
      expect(faultsOf(text).length > 0).to.equal(naive.isAmbiguous(typeOf(text)));
    });
    fc.assert(property, SETTINGS);
  });

  it('restrict a base just where it allows all that they do', () => {
    const property = fc.property(unambiguous(2), open, unambiguous(2), open, (text, mode, baseText, baseMode) => {
      const [type, base] = [typeOf(text, { open: mode }), typeOf(baseText, { open: baseMode })];
      expect(whyNoRestriction(type, base) === undefined).to.equal(naive.restricts(type, base, KEYS));
    });
    fc.assert(property, SETTINGS);
  });
});

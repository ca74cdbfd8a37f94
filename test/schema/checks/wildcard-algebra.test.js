import { expect } from 'chai';
import fc from 'fast-check';
import { intersectionOf, isSubset, unionOf } from '../../../src/schema/components/wildcard-algebra.js';
import { ANY_NAMESPACE, Wildcard } from '../../../src/schema/components/wildcard.js';
import { QName } from '../../../src/tree/qname.js';

const namesIn = (uris, locals) => uris.flatMap((uri) => locals.map((local) => new QName('', uri, local)));
const URIS = ['', 'u', 'v'];
/** With a namespace and a local name that no constraint mentions. */
const NAMES = namesIn([...URIS, 'other'], ['a', 'b', 'other']);

const constraint = fc
  .tuple(fc.boolean(), fc.subarray(URIS), fc.subarray(namesIn(URIS, ['a', 'b']), { maxLength: 3 }))
  .map(([isNegated, uris, names]) => ({
    ...ANY_NAMESPACE,
    isNegated,
    namespaces: new Set(uris),
    disallowedNames: new Map(
      names.filter(({ uri }) => uris.includes(uri) !== isNegated).map((name) => [name.key, name]),
    ),
  }));

const allows = (namespaces, name) => new Wildcard(namespaces, 'lax').allows(name);

describe('the algebra of wildcards', () => {
  it('is that of the sets of names that they allow', () => {
    const property = fc.property(constraint, constraint, (a, b) => {
      for (const name of NAMES) {
        expect(allows(unionOf(a, b), name)).to.equal(allows(a, name) || allows(b, name));
        expect(allows(intersectionOf(a, b), name)).to.equal(allows(a, name) && allows(b, name));
      }
      expect(isSubset(a, b)).to.equal(NAMES.every((name) => !allows(a, name) || allows(b, name)));
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
  });

  it('keeps ##defined in an intersection, and in a union only if both have it', () => {
    const undeclared = { ...ANY_NAMESPACE, disallowsDefined: true };
    expect(intersectionOf(undeclared, ANY_NAMESPACE).disallowsDefined).to.equal(true);
    expect(unionOf(undeclared, ANY_NAMESPACE).disallowsDefined).to.equal(false);
    expect(unionOf(undeclared, undeclared).disallowsDefined).to.equal(true);
    expect([isSubset(undeclared, ANY_NAMESPACE), isSubset(ANY_NAMESPACE, undeclared)]).to.eql([true, false]);
  });
});

import { expect } from 'chai';
import { Derivation } from '../../../src/schema/components/derivation.js';
import { isValid, list, restrict, union } from './types.js';

const steps = (base, ...facets) => facets.reduce((type, step) => restrict(type, step), base);

describe('the constraints on simple types', () => {
  for (const [constraint, ...derivation] of [
    ['cos-applicable-facets', 'int', { length: 1 }],
    ['cos-applicable-facets', 'boolean', { enumeration: 'true' }],
    ['cos-applicable-facets', union('int'), { whiteSpace: 'collapse' }],
    ['cos-applicable-facets', list('int'), { maxInclusive: 1 }],
    ['cos-st-restricts.1.1', 'anyAtomicType', {}],
    ['src-single-facet-value', 'string', { length: [1, 1] }],
    ['s4s-att-invalid-value', 'decimal', { totalDigits: 0 }],
    ['s4s-att-invalid-value', 'string', { whiteSpace: 'trim' }],
    ['length-valid-restriction', 'string', { length: 2 }, { length: 1 }],
    ['length-minLength-maxLength', 'string', { length: 2, maxLength: 3 }],
    ['length-minLength-maxLength.1.1', 'IDREFS', { length: 0 }],
    ['minLength-less-than-equal-to-maxLength', 'string', { maxLength: 2 }, { minLength: 3 }],
    ['minLength-valid-restriction', 'string', { minLength: 10 }, { minLength: 9 }],
    ['maxLength-valid-restriction', 'string', { 'maxLength!': 3 }, { maxLength: 3 }, { maxLength: 2 }],
    ['whiteSpace-valid-restriction', 'token', { whiteSpace: 'replace' }],
    ['fractionDigits-valid-restriction', 'long', { fractionDigits: 1 }],
    ['fractionDigits-totalDigits', 'decimal', { totalDigits: 2 }, { fractionDigits: 3 }],
    ['explicitTimezone-valid-restriction', 'dateTimeStamp', { explicitTimezone: 'optional' }],
    ['enumeration-valid-restriction', 'int', { pattern: '\\d' }, { enumeration: '01' }],
    ['maxInclusive-valid-restriction', 'byte', { maxInclusive: 128 }],
    ['maxInclusive-valid-restriction', 'int', { maxExclusive: 5 }, { maxInclusive: 5 }],
    ['maxInclusive-valid-restriction', 'byte', { maxExclusive: 5 }, { maxInclusive: 127 }],
    ['minExclusive-valid-restriction', 'int', { minExclusive: 1 }, { minInclusive: 5 }, { minExclusive: 1 }],
    ['minExclusive-valid-restriction', 'date', { minExclusive: 'today' }],
    ['maxInclusive-maxExclusive', 'int', { maxInclusive: 5, maxExclusive: 6 }],
    ['minExclusive-less-than-maxInclusive', 'int', { maxInclusive: 5 }, { minExclusive: 5 }],
    ['minInclusive-less-than-equal-to-maxInclusive', 'float', { minInclusive: 2, maxInclusive: 1 }],
    ...['a*?', '(?:a)', '(a)\\1', '\\$', '[\\/]', '[a', 'a{2,1}', '\\p{Foo}', 'a\\'].map((pattern) => [
      'src-pattern-value',
      'string',
      { pattern },
    ]),
  ]) {
    it(`has ${constraint} refuse ${JSON.stringify(derivation.slice(1))}`, () => {
      expect(() => steps(...derivation)).to.throw(`${constraint}:`);
    });
  }

  it('allow what only seems to conflict', () => {
    expect(isValid(steps('string', { maxLength: 3 }, { length: 2, maxLength: 3 }), 'ab')).to.equal(true);
    expect(isValid(steps('int', { maxExclusive: 5 }, { maxExclusive: 5 }), '4')).to.equal(true);
    expect(isValid(steps('decimal', { pattern: '\\d\\.\\d' }, { maxInclusive: 5 }), '5.0')).to.equal(true);
  });

  it('keep lists and the special types out of lists', () => {
    for (const item of ['IDREFS', union('int', union('IDREFS')), 'anySimpleType']) {
      expect(() => list(item)).to.throw('cos-st-restricts.2.1');
    }
    expect(() => union('anyAtomicType')).to.throw('cos-st-restricts.3.1');
  });

  it('hold to what is final', () => {
    const sealed = (final) => Object.assign(restrict('int', {}), { final });
    expect(() => restrict(sealed(Derivation.Restriction), {})).to.throw('final for derivation by restriction');
    expect(() => list(sealed(Derivation.List))).to.throw('final for derivation by list');
    expect(() => union(sealed(Derivation.Union))).to.throw('final for derivation by union');
    expect(isValid(list(sealed(Derivation.Union)), '1 2')).to.equal(true);
  });

  it('enumerate only declared notations', () => {
    expect(() => restrict('NOTATION', { enumeration: 'gif' }, () => false)).to.throw('declares no notation gif');
  });
});

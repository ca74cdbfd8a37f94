import { expect } from 'chai';
import { isEqualValue } from '../../../src/schema/datatypes/equality.js';
import { checkValue, normalize, validatingItemTypes } from '../../../src/schema/datatypes/parse.js';
import { NamespaceMap } from '../../../src/tree/namespace-map.js';
import { typeOf as tagOf } from '../../../src/value/atomic/atomic.js';
import { atomicTypeName } from '../../../src/value/types/atomic-type.js';
import { CONTEXT, isValid, list, parse, restrict, typeOf, union } from './types.js';

function divides(type, valid, invalid, context) {
  const texts = [...valid, ...invalid];
  expect(texts.filter((text) => isValid(type, text, context))).to.eql(valid);
  expect(texts.filter((text) => !checkValue(typeOf(type), text, { ...CONTEXT, ...context }))).to.eql(valid);
}

describe('the values of simple types', () => {
  for (const [type, valid, invalid] of [
    ['boolean', ['true', ' 0 '], ['True', '']],
    ['byte', ['-128', '+127', '007'], ['128', '1.0', '-', '']],
    ['unsignedLong', ['18446744073709551615', '-0'], ['18446744073709551616', '-1']],
    ['decimal', ['1.', '-.5', '\n1\t'], ['.', '1e3', '1 0', '1.2.3']],
    ['float', ['+INF', 'NaN', '1e-50'], ['inf', '-NaN', '1e']],
    ['date', ['2024-02-29', '0000-01-01', '2023-01-01+14:00'], ['2023-02-29', '2023-04-31', '2023-01-01+14:01']],
    ['dateTimeStamp', ['2020-01-01T24:00:00Z'], ['2020-01-01T00:00:00']],
    ['yearMonthDuration', ['-P1Y'], ['P1D', 'P']],
    ['NCName', [' a.b '], ['a:b', '1a', '']],
    ['NMTOKENS', ['1 a:b'], ['', 'a,b']],
    ['QName', ['p:a', 'xml:a', 'a'], ['q:a', ':a']],
    ['error', [], ['', 'a']],
  ]) {
    it(`are read for xs:${type}`, () => divides(type, valid, invalid));
  }

  it('are tagged with the nearest built-in type', () => {
    const tags = [restrict('short', {}), 'integer', 'decimal', 'token', 'anySimpleType'].map((t) => parse(t, '1'));
    expect(tags.map((value) => atomicTypeName(tagOf(value))).join(' ')).to.equal(
      'xs:short xs:integer xs:decimal xs:token xs:untypedAtomic',
    );
  });

  it('are measured in characters, bytes or items, after normalizing', () => {
    divides(restrict('token', { length: 3 }), [' a  b ', 'a𝄞c'], ['a𝄞', 'abcd']);
    divides(restrict('string', { whiteSpace: 'replace', pattern: 'a b' }), ['a\tb'], ['a\t b']);
    divides(restrict('base64Binary', { maxLength: 2 }), ['AA A='], ['AAAA']);
    divides(restrict(list('int'), { minLength: 2 }), ['1\n2'], ['12', '1 x']);
    divides(restrict('QName', { length: 1 }), ['p:long'], []);
  });

  it('have their digits counted in the value', () => {
    divides(restrict('decimal', { totalDigits: 3, fractionDigits: 2 }), ['001.2300', '999'], ['1000', '0.001']);
    divides(restrict('decimal', { totalDigits: 2 }), ['0.01'], ['0.001']);
  });

  it('are out of range where the order is not certain', () => {
    const before = restrict('dateTime', { maxInclusive: '2020-01-02T00:00:00Z' });
    divides(before, ['2020-01-01T09:59:59', '2020-01-02T01:00:00+01:00'], ['2020-01-01T10:00:00']);
    divides(restrict('duration', { maxInclusive: 'P1M' }), ['P27D', 'P1M', '-P99999999999Y'], ['P28D', 'P32D']);
    divides(restrict('duration', { minExclusive: 'P1Y' }), ['P367D', 'P13M'], ['P366D', 'P12M']);
    divides(restrict('double', { minInclusive: 0 }), ['-0', 'INF'], ['NaN']);
  });

  it('have a timezone as the type demands', () => {
    divides(restrict('time', { explicitTimezone: 'required' }), ['10:00:00Z'], ['10:00:00']);
    divides(restrict('gYear', { explicitTimezone: 'prohibited' }), ['2020'], ['2020Z']);
  });

  it('are enumerated by value', () => {
    divides(restrict('float', { enumeration: ['NaN', '0', '1.50'] }), ['NaN', '-0', '15e-1'], ['1']);
    divides(restrict(list('int'), { enumeration: '1 2' }), ['01  +2'], ['1', '2 1']);
    divides(restrict('string', { enumeration: ['a', 'bb'], length: 1 }), ['a'], ['bb', ' a']);
    const namespaces = NamespaceMap.of(Object.entries({ q: 'urn:p', p: 'urn:other' }));
    divides(restrict('QName', { enumeration: 'p:a' }), ['q:a'], ['p:a'], { namespaces });
  });

  it('match one pattern of each step, as a whole', () => {
    divides(
      restrict(restrict('string', { pattern: ['a+', 'b+'] }), { pattern: '..' }),
      ['aa', 'bb'],
      ['ab', 'a', 'aa\n'],
    );
    divides(restrict('string', { pattern: '^a$|[a-z-[aeiou]]' }), ['^a$', 'b'], ['a']);
    divides(restrict('string', { pattern: '\\p{IsNotYetABlock}\\P{IsNotYetABlock}' }), ['a\n'], ['a']);
    divides(restrict('string', { pattern: '(a*)*b' }), ['aab'], ['a'.repeat(200)]);
  });

  it('meet the assertions of each step', () => {
    const even = restrict('int', { assertion: '$value mod 2 = 0' });
    divides(restrict(even, { assertion: '10 idiv $value > 1' }), ['2'], ['3', '0', '8']);
  });

  it('come from the first member of a union that accepts them', () => {
    const small = restrict('int', { maxInclusive: 9 });
    const mixed = union(small, 'string');
    expect(validatingItemTypes(list(mixed), ' 1 10', CONTEXT)).to.eql([small, typeOf('string')]);
    expect([normalize(mixed, ' 1 '), normalize(mixed, ' x ')]).to.eql(['1', ' x ']);
    divides(restrict(mixed, { pattern: '.' }), [' 1 ', 'x'], [' x ']);
    divides(union(restrict(mixed, { enumeration: '1' }), 'date'), ['01', '2020-01-01'], ['2']);
  });

  it('name declared entities and notations', () => {
    const isUnparsedEntity = (name) => name === 'logo';
    divides('ENTITIES', ['logo logo'], ['logo icon'], { isUnparsedEntity });
    divides(union('int', 'ENTITY', 'string'), ['1', 'logo', 'a b'], ['icon'], { isUnparsedEntity });
    divides(restrict('NOTATION', { enumeration: 'gif' }), ['gif'], ['png']);
    divides('NOTATION', [], ['gif']);
  });

  it('are equal only within a primitive type', () => {
    const equal = (a, x, b, y) => isEqualValue(parse(a, x), parse(b, y));
    expect(equal('byte', '1', 'decimal', '1.0')).to.equal(true);
    expect(equal('ID', 'a', 'NMTOKENS', 'a')).to.equal(true);
    expect(equal('time', '10:00:00Z', 'time', '11:00:00+01:00')).to.equal(true);
    expect(equal('duration', 'P1D', 'dayTimeDuration', 'PT24H')).to.equal(true);
    expect(equal('time', '10:00:00Z', 'time', '10:00:00')).to.equal(false);
    expect(equal('float', '1', 'double', '1')).to.equal(false);
    expect(equal('string', 'a', 'anyURI', 'a')).to.equal(false);
    expect(equal('QName', 'a', restrict('NOTATION', { enumeration: 'a' }), 'a')).to.equal(false);
    expect(equal('NMTOKENS', 'a b', 'string', 'a b')).to.equal(false);
  });

  it('are refused with what was found and what was expected', () => {
    const said = (type, text) => ['rule', 'message', 'hint'].map((part) => parse(type, text)[part]);
    const colour = restrict('token', { enumeration: ['red', 'green'] });
    expect(said(colour, 'gren')).to.eql([
      'cvc-enumeration-valid',
      '"gren" is not a value of its type: expected "red" or "green"',
      'did you mean green?',
    ]);
    expect(said(union('int', colour), 'Red')).to.eql([
      'cvc-datatype-valid.1.2.3',
      '"Red" fits no member of its type: expected xs:int, "red" or "green"',
      'did you mean red?',
    ]);
    expect(parse('byte', '300').message).to.equal('"300" is out of range for the type xs:byte: expected at most 127');
    expect(parse(list('int'), '1 x').message).to.equal(
      '"x" is not a valid xs:int: expected a whole number (item 2 of the list)',
    );
    expect(parse('gYear', '12345678901').message).to.include('outside the supported range');
  });
});

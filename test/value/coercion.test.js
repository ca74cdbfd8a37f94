import { expect } from 'chai';
import { XArray } from '../../src/value/array.js';
import { untyped } from '../../src/value/atomic/atomic.js';
import { DoubleValue } from '../../src/value/atomic/double.js';
import { convertValue, NativeFunction } from '../../src/value/coercion.js';
import { IntegerRange } from '../../src/value/sequence.js';
import { Cardinality } from '../../src/value/types/cardinality.js';
import {
  ANY_ARRAY,
  ANY_FUNCTION,
  ANY_MAP,
  ArrayType,
  FunctionType,
  MapType,
} from '../../src/value/types/function-types.js';
import { ANY_ATOMIC, DOUBLE, INTEGER, STRING } from '../../src/value/types/item-type.js';
import { SequenceType } from '../../src/value/types/sequence-type.js';

const one = (type) => new SequenceType(type, Cardinality.One);
const many = (type) => new SequenceType(type, Cardinality.Any);
const convert = (value, type) => convertValue(value, type, () => 'the value');

describe('function conversion', () => {
  it('atomizes, casts untyped values and promotes numbers', () => {
    expect(convert(XArray.of([1, untyped('2')]), many(DOUBLE))).to.deep.equal([new DoubleValue(1), new DoubleValue(2)]);
  });

  it('does not expand a range', () => {
    const range = new IntegerRange(1, 1e12);
    expect(convert(range, many(INTEGER))).to.equal(range);
  });

  it('says what was wanted and what was found', () => {
    expect(() => convert(1, one(STRING))).to.throw('the value must be of type xs:string, but is the integer 1');
    expect(() => convert(['a', 'b'], one(STRING))).to.throw('but is 2 items');
  });

  it('coerces a function, once, and checks its result when it is called', () => {
    const identity = new NativeFunction(undefined, [SequenceType.ANY], SequenceType.ANY, ([value]) => value);
    const required = one(new FunctionType([one(ANY_ATOMIC)], one(INTEGER)));
    const coerced = convert(identity, required);
    expect(coerced.call([untyped('7')])).to.equal(7);
    expect(() => coerced.call(['7'])).to.throw('the result of');
    expect(convert(coerced, required)).to.equal(coerced);
  });
});

describe('function types', () => {
  it('are contravariant in parameters and covariant in results', () => {
    const general = new FunctionType([one(INTEGER)], many(ANY_ATOMIC));
    const special = new FunctionType([many(ANY_ATOMIC)], one(INTEGER));
    expect([general.subsumes(special), special.subsumes(general)]).to.deep.equal([true, false]);
  });

  it('take in maps, which may give nothing, and arrays', () => {
    const map = new MapType(STRING, one(INTEGER));
    expect(new FunctionType([one(STRING)], many(INTEGER)).subsumes(map)).to.equal(true);
    expect(new FunctionType([one(STRING)], one(INTEGER)).subsumes(map)).to.equal(false);
    expect(new FunctionType([one(INTEGER)], one(STRING)).subsumes(new ArrayType(one(STRING)))).to.equal(true);
    expect(map.union(ANY_ARRAY)).to.equal(ANY_FUNCTION);
    expect(ANY_MAP.overlaps(ANY_ARRAY)).to.equal(false);
  });
});

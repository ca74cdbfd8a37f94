import { Dependency } from '../../expr/core/properties.js';
import type { Runtime } from '../../expr/core/runtime.js';
import type { Atomic } from '../../value/atomic/atomic.js';
import { DoubleValue } from '../../value/atomic/double.js';
import { NativeFunction } from '../../value/coercion.js';
import type { Item } from '../../value/item.js';
import { XMap } from '../../value/map.js';
import { appendValue, type Value } from '../../value/sequence.js';
import { Cardinality } from '../../value/types/cardinality.js';
import { MapType } from '../../value/types/function-types.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { ANY_ITEM, atomicItemType } from '../../value/types/item-type.js';
import { SequenceType } from '../../value/types/sequence-type.js';
import { type Declaration, definePrepared } from '../define.js';

/** A counter with an odd step, whose values are scrambled. It is not fit for cryptography. */
class Generator {
  constructor(public state: number) {}

  /** In [0, 1), with 53 random bits. */
  fraction(): number {
    return ((this.word() >>> 11) * 2 ** 32 + this.word()) / 2 ** 53;
  }

  private word(): number {
    return scramble((this.state = (this.state + 0x9e3779b9) | 0));
  }
}

function scramble(bits: number): number {
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

function stateOf(seed: string): number {
  let state = 1;
  for (let i = 0; i < seed.length; i++) state = scramble(state + seed.charCodeAt(i));
  return state;
}

const seeded = new WeakMap<Runtime, Generator>();

/** The next number in [0, 1) of a run. */
export function nextRandom(runtime: Runtime): number {
  const { randomSeed, perform } = runtime.host;
  if (randomSeed === undefined) return perform(Math.random);
  const generator = seeded.get(runtime) ?? new Generator(stateOf(String(randomSeed)));
  seeded.set(runtime, generator);
  return generator.fraction();
}

function permute(value: Value, generator: Generator): Item[] {
  const items = appendValue([], value);
  for (let i = items.length - 1; i > 0; i--) {
    const j = Math.floor(generator.fraction() * (i + 1));
    [items[i], items[j]] = [items[j], items[i]];
  }
  return items;
}

function generatorMap(start: number): XMap {
  const generator = new Generator(start);
  const number = new DoubleValue(generator.fraction());
  const { state } = generator;
  const mapType = new MapType(atomicItemType(AtomicType.String), new SequenceType(ANY_ITEM, Cardinality.One));
  const { ANY } = SequenceType;
  return XMap.of([
    ['number', number],
    ['next', new NativeFunction(undefined, [], new SequenceType(mapType, Cardinality.One), () => generatorMap(state))],
    ['permute', new NativeFunction(undefined, [ANY], ANY, ([items]) => permute(items, new Generator(scramble(state))))],
  ]);
}

export const RANDOM_FUNCTIONS: readonly Declaration[] = [
  definePrepared(
    'fn:random-number-generator($seed as xs:anyAtomicType? := absent) as map(xs:string, item())',
    () => (context, seed?: Atomic) => generatorMap(stateOf(String(seed ?? context.runtime.host.now))),
    { dependencies: Dependency.Runtime },
  ),
];

import type * as Library from '../../src/node/index.js';

export type Jute = typeof Library;

/** An input, or a way of writing a program, whose time could grow faster than its size. */
export interface Shape {
  readonly name: string;
  /** The smaller size, at which a run takes some milliseconds. */
  readonly size: number;
  /** Builds the input, and gives the work to time. The work throws if its result is wrong. */
  prepare(jute: Jute, size: number): () => unknown;
}

/** A shape that is one expression, in which `$n` is the size. */
export function xpathShape(name: string, size: number, xpath: string, expected: (size: number) => unknown): Shape {
  return {
    name,
    size,
    prepare(jute, n) {
      const expression = jute.compileXPath(xpath);
      return () => expectResult(expression.evaluate({ variables: { n: BigInt(n) } }).toJS()[0], expected(n));
    },
  };
}

export function expectResult(actual: unknown, expected: unknown): void {
  if (String(actual) !== String(expected)) throw new Error(`the result is ${String(actual).slice(0, 80)}`);
}

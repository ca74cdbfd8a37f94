import { cached } from '../../../base/cached.js';
import type { QName } from '../../../tree/qname.js';
import { type IdentityPath, parseIdentityPaths, passes } from '../../components/identity-path.js';
import type { SchemaXPath } from '../../components/schema-xpath.js';

const patterns = new WeakMap<SchemaXPath, Pattern>();

export function patternOf(xpath: SchemaXPath, role: 'selector' | 'field'): Pattern {
  return cached(patterns, xpath, () => new Pattern(xpath.text, parseIdentityPaths(xpath, role)));
}

/**
 * A selector or a field, matched from its end against the names of the open elements. It has no state, so elements
 * that it does not select cost the same however many context nodes are open.
 */
export class Pattern {
  /** How far below its context node it can select. */
  readonly reach: number;
  /** Whether all that it selects from a node, it also selects from the ancestors of that node. */
  readonly isAnywhere: boolean;
  readonly hasAttributes: boolean;
  readonly hasElements: boolean;

  constructor(
    readonly text: string,
    private readonly paths: readonly IdentityPath[],
  ) {
    this.reach = paths.reduce((reach, path) => Math.max(reach, path.isAnywhere ? Infinity : path.steps.length), 0);
    this.isAnywhere = paths.every((path) => path.isAnywhere);
    this.hasAttributes = paths.some((path) => path.attribute !== undefined);
    this.hasElements = paths.some((path) => path.attribute === undefined);
  }

  /**
   * Whether it selects the element at a depth, or else one of its attributes.
   * @param context the depth of the context node, or undefined for any
   */
  selects(names: readonly QName[], depth: number, context: number | undefined, attribute?: QName): boolean {
    for (const { isAnywhere, steps, attribute: test } of this.paths) {
      const start = depth - steps.length;
      if (context === undefined ? start < 0 : isAnywhere ? start < context : start !== context) continue;
      if (attribute === undefined ? test !== undefined : test === undefined || !passes(attribute, test)) continue;
      let step = steps.length;
      while (step > 0 && passes(names[start + step], steps[step - 1])) step--;
      if (step === 0) return true;
    }
    return false;
  }
}

import type { Location } from '../../base/location.js';
import { NAME_CHARS } from '../../base/characters.js';
import type { Origin } from '../../base/location.js';
import type { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { attributeOrigin } from '../../xml/locate.js';

/** The sch:param elements of an instance of an abstract pattern, by name. */
export type PatternParameters = ReadonlyMap<string, XNode>;

export const NO_PARAMETERS: PatternParameters = new Map();

const REFERENCE = new RegExp(`\\$([${NAME_CHARS}]+)(:[${NAME_CHARS}]+)?`, 'gu');
const VALUE = QName.interned('', '', 'value');

/** A piece of a text that a parameter's value has replaced. */
interface Replacement {
  /** Where the value is in the new text. */
  readonly start: number;
  readonly end: number;
  /** How much longer the text has become, up to its end. */
  readonly growth: number;
  readonly parameter: XNode;
}

/** A text with the values of parameters in place of the references to them. A value is not searched again. */
export class Substitution {
  readonly text: string;
  private readonly replacements: Replacement[] = [];

  constructor(written: string, parameters: PatternParameters) {
    let growth = 0;
    this.text = written.replace(REFERENCE, (whole, first: string, second: string | undefined, offset: number) => {
      const name = parameters.has(whole.slice(1)) ? whole.slice(1) : first;
      const parameter = parameters.get(name);
      if (parameter === undefined) return whole;
      const value = parameter.attribute('value') as string;
      const start = offset + growth;
      growth += value.length - name.length - 1;
      this.replacements.push({ start, end: start + value.length, growth, parameter });
      return name === first ? value + (second ?? '') : value;
    });
  }

  /** Places a span of the new text in the parameter that it came from, or else in what was written. */
  locateSpan(written: Origin, start: number, end: number): Location | undefined {
    const last = this.replacements.findLast((replacement) => replacement.start <= start);
    if (last !== undefined && start < last.end) {
      return attributeOrigin(last.parameter, VALUE).locateSpan(
        start - last.start,
        Math.min(end, last.end) - last.start,
      );
    }
    const growthAtEnd = this.replacements.findLast((replacement) => replacement.start < end)?.growth ?? 0;
    return written.locateSpan(start - (last?.growth ?? 0), end - growthAtEnd);
  }
}

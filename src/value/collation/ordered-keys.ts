import { Decimal } from '../atomic/decimal.js';

/**
 * Intl compares strings but gives no sort keys. These functions get exact keys from the comparison alone, by keeping
 * the strings that they have met in order.
 */

type Comparison = (a: string, b: string) => number;

/** Gives equal strings one label. `create` makes a new one, from the labels of its neighbours. */
function labeller<L>(
  compare: Comparison,
  create: (text: string, before: L | undefined, after: L | undefined) => L,
): (text: string) => L {
  const sorted: { text: string; label: L }[] = [];
  const known = new Map<string, L>();
  const place = (text: string): L => {
    let low = 0;
    for (let high = sorted.length; low < high;) {
      const middle = (low + high) >>> 1;
      const order = compare(text, sorted[middle].text);
      if (order === 0) return sorted[middle].label;
      if (order < 0) high = middle;
      else low = middle + 1;
    }
    const label = create(text, sorted[low - 1]?.label, sorted[low]?.label);
    sorted.splice(low, 0, { text, label });
    return label;
  };
  return (text) => {
    let label = known.get(text);
    if (label === undefined) known.set(text, (label = place(text)));
    return label;
  };
}

/** Maps each string to the first that was equal to it. */
export function representatives(compare: Comparison): (text: string) => string {
  return labeller<string>(compare, (text) => text);
}

/** Keys in the order of their strings: decimals with ten digits before the point, which sort as text. */
export function orderedKeys(compare: Comparison): (text: string) => string {
  const label = labeller<Decimal>(compare, (_, before, after) => {
    const one = Decimal.fromInteger(1);
    if (before === undefined) return after?.subtract(one) ?? Decimal.fromInteger(5e9);
    if (after === undefined) return before.add(one);
    const middle = before.add(after).multiply(Decimal.of(5, 1));
    const shorter = middle.round(Math.max(before.scale, after.scale), 'floor');
    return shorter.compare(before) > 0 ? shorter : middle;
  });
  return (text) => label(text).toString();
}

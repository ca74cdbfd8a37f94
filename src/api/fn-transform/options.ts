import { resolveUri } from '../../base/uri.js';
import { Options } from '../../functions/items/options.js';
import { QNameValue } from '../../value/atomic/atomic.js';
import { describeItem } from '../../value/describe.js';
import type { XMap } from '../../value/map.js';
import type { Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { ANY_MAP } from '../../value/types/function-types.js';
import { atomicItemType } from '../../value/types/item-type.js';

/** The map that fn:transform is called with. */
export class CallOptions extends Options {
  constructor(
    map: XMap,
    private readonly baseUri: string | undefined,
  ) {
    super(map, 'transform()', 'FOXT0002');
  }

  /** The one of these options that is present, if any is. */
  atMostOne(...keys: string[]): string | undefined {
    const [key, rival] = keys.filter((candidate) => this.value(candidate) !== undefined);
    if (rival !== undefined) throw this.invalid(key, `cannot be used together with "${rival}"`);
    return key;
  }

  uri(key: string): string | undefined {
    const reference = this.string(key);
    return reference === undefined ? undefined : resolveUri(reference, this.baseUri);
  }

  name(key: string): string | undefined {
    return this.item<QNameValue>(key, atomicItemType(AtomicType.QName))?.value.key;
  }

  /** A map whose keys are QNames. */
  byName(key: string): Map<string, Value> {
    const values = new Map<string, Value>();
    for (const [name, value] of this.item<XMap>(key, ANY_MAP)?.entries() ?? []) {
      if (!(name instanceof QNameValue))
        throw this.invalid(key, `must have QNames as keys, but has ${describeItem(name)}`);
      values.set(name.value.key, value);
    }
    return values;
  }
}

import { resolveUri } from '../../base/uri.js';
import { atomizedIfTyped } from '../../expr/checks/atomizer.js';
import { Key } from '../../instruct/components/key.js';
import { findCollation, reportIgnored } from '../../value/collation/registry.js';
import { ANY_ITEM } from '../../value/types/item-type.js';
import type { Package } from '../packages/package.js';
import { Place } from '../place.js';

/** xsl:key. */
export function declareKeys(owner: Package): void {
  const { compilation } = owner;
  owner.forEach('key', ({ element }) => {
    const place = new Place(owner, element);
    const name = element.declaredName();
    if (element.has('use') === element.children.length > 0)
      throw element.error('XTSE1205', 'xsl:key needs either use or content');
    const collation = findCollation(resolveUri(element.token('collation') ?? place.defaultCollation, place.baseUri));
    if (collation === undefined) throw element.invalid('collation', 'a collation that is known', 'XTSE1210');
    reportIgnored(collation, compilation.options.host.warn, element);
    const composite = element.flag('composite');
    const key = owner.unit.keys.get(name.key) ?? new Key(name, collation, composite);
    if (!owner.unit.keys.has(name.key)) compilation.executable.keys.push(key);
    owner.unit.keys.set(name.key, key);
    if (key.collation.uri !== collation.uri)
      throw element.error('XTSE1220', `the declarations of the key ${name.toString()} differ in collation`);
    if (key.composite !== composite)
      throw element.error('XTSE1222', `the declarations of the key ${name.toString()} differ in composite`);
    key.comparesStrings ||= place.backwardsCompatible;
    compilation.later(element, () => {
      const pattern = place.pattern('match');
      const use = atomizedIfTyped(place.optionalXPath('use') ?? place.content(), place.retained);
      key.declarations.push({
        match: compilation.addBody('pattern', `of the key ${name.toString()}`, element, pattern, ANY_ITEM),
        use: compilation.addBody('key', name.toString(), element, use, pattern.matchedType),
      });
    });
  });
}

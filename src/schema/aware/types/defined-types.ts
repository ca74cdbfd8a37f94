import { XS_NS } from '../../../base/namespaces.js';
import { didYouMean } from '../../../base/suggest.js';
import type { DefinedTypes } from '../../../expr/core/schema-scope.js';
import type { FunctionLibrary } from '../../../expr/core/static-context.js';
import type { CastTarget } from '../../../expr/higher/cast-target.js';
import { constructorFunction } from '../../../functions/constructors.js';
import type { QName } from '../../../tree/qname.js';
import type { AtomicItemType } from '../../../value/types/item-type.js';
import type { Schema } from '../../components/schema.js';
import type { SimpleType } from '../../components/simple-type.js';
import { DefinedTarget } from './casts.js';
import { itemTypeOf } from './item-types.js';
import { isGeneralizedAtomic } from './unions.js';

import { type Unimported, unimportedHint } from '../unimported.js';

/** Finds the user-defined types of a schema for sequence types, casts and constructor functions. */
export class SchemaTypes implements DefinedTypes {
  /** F&O 3.1 §18.5. */
  get constructors(): FunctionLibrary {
    return {
      find: (name, arity) => {
        const target = arity === 1 ? this.castTarget(name) : undefined;
        return target && constructorFunction(name, target);
      },
      arities: (name) => (this.simpleType(name) === undefined ? [] : [1]),
      localNames: (uri) =>
        this.names.filter((name) => name.uri === uri && this.simpleType(name)).map(({ local }) => local),
    };
  }

  constructor(
    private readonly schema: Schema,
    private readonly unimported: Unimported = new Set(),
  ) {}

  itemType(name: QName): AtomicItemType | undefined {
    const type = this.simpleType(name);
    return type !== undefined && isGeneralizedAtomic(type) ? itemTypeOf(type) : undefined;
  }

  castTarget(name: QName): CastTarget | undefined {
    const type = this.simpleType(name);
    return type && new DefinedTarget(type);
  }

  hint(name: QName): string | undefined {
    if (name.uri === XS_NS || this.unimported.has(name.uri)) return unimportedHint(this.unimported, name);
    const type = this.schema.types.get(name.key);
    if (type === undefined) return this.suggestion(name);
    if (!type.isSimple)
      return `it is a complex type; for an element of that type, write element(*, ${name.toString()})`;
    if (type.variety === 'list') return 'it is a list type; write the type of its items, followed by "*"';
    return 'a union can be an item type only if it has no facets, and no list among its members';
  }

  private suggestion({ prefix, uri, local }: QName): string | undefined {
    const { names } = this;
    const namesake = names.find((name) => name.local === local);
    if (namesake !== undefined) {
      return `there is a type of that name in ${namesake.uri === '' ? 'no namespace' : `the namespace ${namesake.uri}`}`;
    }
    const locals = names.filter((name) => name.uri === uri).map((name) => name.local);
    return didYouMean(local, locals, prefix === '' ? '' : `${prefix}:`);
  }

  private simpleType(name: QName): SimpleType | undefined {
    const type = name.uri === XS_NS || this.unimported.has(name.uri) ? undefined : this.schema.types.get(name.key);
    return type?.isSimple ? type : undefined;
  }

  private get names(): QName[] {
    return [...this.schema.types.values()].flatMap(({ name }) =>
      name === undefined || name.uri === XS_NS ? [] : [name],
    );
  }
}

import { XPathError } from '../base/error.js';
import { oneOf } from '../base/failures.js';
import type { Limits } from '../base/limits.js';
import { ARRAY_NS, ERR_NS, FN_NS, MAP_NS, MATH_NS, XS_NS, XSI_NS } from '../base/namespaces.js';
import { LocalBinding } from '../expr/core/binding.js';
import type { Expression } from '../expr/core/expression.js';
import { RetainedContext } from '../expr/core/retained-context.js';
import type { SchemaScope } from '../expr/core/schema-scope.js';
import type { FunctionLibrary, StaticContext } from '../expr/core/static-context.js';
import { LocalVariableReference } from '../expr/variables/variable-reference.js';
import { combineLibraries } from '../functions/library.js';
import { STANDARD_FUNCTIONS } from '../functions/standard.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { QName } from '../tree/qname.js';
import { CODEPOINT_URI } from '../value/collation/collation.js';
import { findCollation } from '../value/collation/registry.js';
import { DEFAULT_DECIMAL_FORMAT } from '../value/format/decimal-format.js';
import { SequenceType } from '../value/types/sequence-type.js';
import type { StaticOptions, XPathOptions } from './options.js';
import { ExtensionLibrary } from './values/extension-functions.js';
import { keyOfName } from './values/from-js.js';

const PREDECLARED = { xs: XS_NS, xsi: XSI_NS, fn: FN_NS, math: MATH_NS, map: MAP_NS, array: ARRAY_NS, err: ERR_NS };

/** A variable that the caller must supply, and the first reference to it. */
export interface FreeVariable {
  readonly binding: LocalBinding;
  readonly reference: Expression;
}

/** The static context of an expression outside a stylesheet. A reference to a variable declares it. */
export class XPathContext implements StaticContext {
  readonly namespaces: NamespaceMap;
  readonly defaultElementNamespace: string;
  readonly baseUri: string | undefined;
  readonly defaultCollation: string;
  readonly backwardsCompatible: boolean;
  readonly xslt1: boolean;
  readonly functions: FunctionLibrary;
  /** By key, in the order of their slots. */
  readonly freeVariables = new Map<string, FreeVariable>();
  readonly retained: RetainedContext;

  constructor(
    options: XPathOptions,
    readonly limits: Limits,
    schemas?: SchemaScope,
  ) {
    this.namespaces = NamespaceMap.of(Object.entries({ ...PREDECLARED, ...options.namespaces }));
    this.defaultElementNamespace = this.namespaces.defaultUri;
    this.baseUri = options.baseUri?.toString();
    this.defaultCollation = options.defaultCollation ?? CODEPOINT_URI;
    if (findCollation(this.defaultCollation) === undefined) {
      throw new XPathError('FOCH0002', `the default collation ${this.defaultCollation} is not known`);
    }
    this.xslt1 = oneOf('compatibility', options.compatibility, ['xslt1', 'xslt3']) === 'xslt1';
    this.backwardsCompatible = this.xslt1 || options.backwardsCompatible === true;
    const extensions = extensionsOf(options, limits);
    this.functions = extensions === undefined ? STANDARD_FUNCTIONS : combineLibraries(STANDARD_FUNCTIONS, extensions);
    const decimalFormats = new Map([['', DEFAULT_DECIMAL_FORMAT]]);
    for (const [name, format] of Object.entries(options.decimalFormats ?? {})) {
      decimalFormats.set(name && keyOfName(name), { ...DEFAULT_DECIMAL_FORMAT, ...format });
    }
    this.retained = new RetainedContext(this, this.functions, {
      limits,
      decimalFormats,
      schemas,
      schemaAware: schemas !== undefined,
    });
  }

  variable(name: QName): Expression {
    const known = this.freeVariables.get(name.key);
    if (known !== undefined) return new LocalVariableReference(known.binding);
    const binding = new LocalBinding(name, SequenceType.ANY);
    binding.slot = this.freeVariables.size;
    const reference = new LocalVariableReference(binding);
    this.freeVariables.set(name.key, { binding, reference });
    return reference;
  }
}

export function extensionsOf({ functions }: StaticOptions, limits: Limits): FunctionLibrary | undefined {
  return functions && new ExtensionLibrary(functions, new XPathContext({}, limits));
}

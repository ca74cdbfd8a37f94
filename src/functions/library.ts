import { firstString } from '../expr/checks/compatibility.js';
import type { Expression } from '../expr/core/expression.js';
import type { FunctionDefinition, FunctionLibrary, StaticContext } from '../expr/core/static-context.js';
import { ContextItemExpression } from '../expr/focus.js';
import { nameKey, type QName } from '../tree/qname.js';
import type { SequenceType } from '../value/types/sequence-type.js';
import type { Declaration } from './define.js';
import { parseSignature, type Signature, signatureKey } from './signature.js';
import { SystemFunctionCall } from './system-call.js';

/** A declaration, whose signature is parsed when its name is first looked up. */
class Overload {
  private parsed: Signature | undefined = undefined;

  constructor(readonly declaration: Declaration) {}

  get signature(): Signature {
    return (this.parsed ??= parseSignature(this.declaration.signature));
  }

  /** Of a variadic function, only the least. */
  get arities(): number[] {
    const { parameters } = this.signature;
    const least = parameters.filter(({ fallback }) => fallback === undefined).length;
    return Array.from({ length: parameters.length - least + 1 }, (_, i) => least + i);
  }

  accepts(arity: number): boolean {
    const { parameters } = this.signature;
    if (arity > parameters.length) return this.declaration.traits.variadic === true;
    return arity === parameters.length || parameters[arity].fallback !== undefined;
  }
}

/** A function that was made with `define`. Its name and arity identify it, and its calls refer to it. */
export class DeclaredFunction implements FunctionDefinition {
  constructor(
    readonly declaration: Declaration,
    readonly signature: Signature,
    readonly arity: number,
  ) {}

  get name(): QName {
    return this.signature.name;
  }

  get parameterTypes(): readonly SequenceType[] {
    const { parameters } = this.signature;
    return Array.from({ length: this.arity }, (_, i) => parameters[Math.min(i, parameters.length - 1)].type);
  }

  get resultType(): SequenceType {
    return this.signature.resultType;
  }

  call(written: Expression[], context: StaticContext): Expression {
    const { declaration, signature } = this;
    const args = [...written];
    for (const { fallback } of signature.parameters.slice(written.length)) {
      if (fallback === 'absent') break;
      const item = new ContextItemExpression();
      args.push(fallback === '.' ? item : firstString(item, context.xslt1));
    }
    const expanded = declaration.traits.expand?.(args, context);
    return expanded ?? new SystemFunctionCall(this, args, context.retained);
  }
}

/** A library of functions made with `define`. Nothing is done until one is looked up. */
export class DeclaredFunctions implements FunctionLibrary {
  private table: Map<string, Overload[]> | undefined = undefined;

  constructor(private readonly declarations: () => readonly Declaration[]) {}

  find(name: QName, arity: number): FunctionDefinition | undefined {
    const overload = this.byName.get(name.key)?.find((candidate) => candidate.accepts(arity));
    return overload && new DeclaredFunction(overload.declaration, overload.signature, arity);
  }

  arities(name: QName): readonly number[] {
    return (this.byName.get(name.key) ?? []).flatMap((overload) => overload.arities).sort((a, b) => a - b);
  }

  localNames(uri: string): Iterable<string> {
    const start = nameKey(uri, '');
    return [...this.byName.keys()]
      .filter((key) => uri !== '' && key.startsWith(start))
      .map((key) => key.slice(start.length));
  }

  private get byName(): Map<string, Overload[]> {
    if (this.table === undefined) {
      this.table = new Map();
      for (const declaration of this.declarations()) {
        const key = signatureKey(declaration.signature);
        const overloads = this.table.get(key);
        if (overloads === undefined) this.table.set(key, [new Overload(declaration)]);
        else overloads.push(new Overload(declaration));
      }
    }
    return this.table;
  }
}

/** Where several libraries have a function, the first wins. */
export class CombinedLibraries implements FunctionLibrary {
  constructor(private readonly libraries: readonly FunctionLibrary[]) {}

  find(name: QName, arity: number): FunctionDefinition | undefined {
    for (const library of this.libraries) {
      const definition = library.find(name, arity);
      if (definition !== undefined) return definition;
    }
    return undefined;
  }

  arities(name: QName): readonly number[] {
    return [...new Set(this.libraries.flatMap((library) => library.arities(name)))].sort((a, b) => a - b);
  }

  localNames(uri: string): Iterable<string> {
    return new Set(this.libraries.flatMap((library) => [...library.localNames(uri)]));
  }
}

export function combineLibraries(...libraries: readonly FunctionLibrary[]): FunctionLibrary {
  return new CombinedLibraries(libraries);
}

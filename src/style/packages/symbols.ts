import type { AttributeSet } from '../../instruct/components/attribute-set.js';
import type { GlobalVariable } from '../../instruct/components/global-variable.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import type { QName } from '../../tree/qname.js';
import type { StyleElement } from '../modules/style-element.js';

export type ComponentKind = 'template' | 'function' | 'variable' | 'attribute-set' | 'mode';
export type Visibility = 'public' | 'private' | 'final' | 'abstract' | 'hidden';

/** A named component, as declared. A used package is compiled afresh for each use, so overriding can change this. */
export interface Definition {
  readonly kind: ComponentKind;
  readonly name: QName;
  readonly arity?: number;
  readonly component: Template | UserFunction | GlobalVariable | AttributeSet | Mode;
  readonly element: StyleElement;
  readonly isAbstract: boolean;
  /** Of a function: whether an extension function of the same name comes first. */
  readonly givesWay?: boolean;
  overriddenBy?: Definition;
}

/** A component as one package sees it. */
export interface Entry {
  readonly definition: Definition;
  visibility: Visibility;
  readonly origin: 'declared' | 'accepted' | 'overriding';
  /** For an accepted component, its visibility in the used package. */
  readonly offeredAs?: Visibility;
}

export function symbolOf(kind: ComponentKind, key: string, arity?: number): string {
  return arity === undefined ? `${kind} ${key}` : `${kind} ${key}#${arity}`;
}

/** The error for a component that has the name of one in xsl:override. */
export function clashWithOverride({ kind }: Definition): string {
  return kind === 'function' ? 'XTSE0770' : 'XTSE3055';
}

export function describeDefinition({ kind, name, arity }: Definition): string {
  return symbolOf(kind, name.toString(), arity);
}

/** The components that a package can refer to, by their symbolic identifiers. */
export class SymbolTable {
  private readonly entries = new Map<string, Entry>();

  get(kind: ComponentKind, key: string, arity?: number): Entry | undefined {
    return this.entries.get(symbolOf(kind, key, arity));
  }

  homonym({ kind, name, arity }: Definition): Entry | undefined {
    return this.get(kind, name.key, arity);
  }

  add(entry: Entry): void {
    const { kind, name, arity } = entry.definition;
    this.entries.set(symbolOf(kind, name.key, arity), entry);
  }

  /** What a reference is bound to, once every override is known. */
  resolve(kind: ComponentKind, key: string, arity?: number): Definition | undefined {
    let definition = this.get(kind, key, arity)?.definition;
    while (definition?.overriddenBy !== undefined) definition = definition.overriddenBy;
    return definition;
  }

  all(kind?: ComponentKind): Entry[] {
    return [...this.entries.values()].filter(({ definition }) => kind === undefined || definition.kind === kind);
  }

  names(kind: ComponentKind): string[] {
    return this.all(kind).map(({ definition }) => definition.name.lexical);
  }
}

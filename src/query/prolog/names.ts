import { XPathError } from '../../base/error.js';
import type { FunctionLibrary, FunctionDefinition } from '../../expr/core/static-context.js';
import type { GlobalVariable } from '../../instruct/components/global-variable.js';
import type { UserFunction } from '../../instruct/components/user-function.js';
import { callable } from '../../style/packages/user-functions.js';
import type { QName } from '../../tree/qname.js';
import type { Component } from '../../instruct/components/component.js';

interface Entry<Declared> {
  readonly component: Declared;
  /** Whether it is the module's own, and public. */
  readonly isExported: boolean;
}

/** The variables and functions that a module declares or imports. */
export class Names implements FunctionLibrary {
  private readonly variables = new Map<string, Entry<GlobalVariable>>();
  /** By `key#arity`. */
  private readonly functions = new Map<string, Entry<UserFunction>>();

  constructor(private readonly report: (error: XPathError) => void) {}

  addVariable(variable: GlobalVariable, isPrivate: boolean): void {
    this.add(this.variables, variable.name.key, variable, !isPrivate, 'XQST0049');
  }

  addFunction(target: UserFunction, isPrivate: boolean): void {
    this.add(this.functions, `${target.name.key}#${target.parameterTypes.length}`, target, !isPrivate, 'XQST0034');
  }

  /** Takes in what another module exports, and does not pass it on. */
  import(other: Names): void {
    for (const variable of other.exportedVariables) this.addVariable(variable, true);
    for (const target of other.exportedFunctions) this.addFunction(target, true);
  }

  get exportedVariables(): GlobalVariable[] {
    return exported(this.variables);
  }

  get exportedFunctions(): UserFunction[] {
    return exported(this.functions);
  }

  get variableNames(): string[] {
    return Array.from(this.variables.values(), ({ component }) => component.name.lexical);
  }

  variable(name: QName): GlobalVariable | undefined {
    return this.variables.get(name.key)?.component;
  }

  find(name: QName, arity: number): FunctionDefinition | undefined {
    const entry = this.functions.get(`${name.key}#${arity}`);
    return entry && callable(entry);
  }

  arities(name: QName): readonly number[] {
    return this.targets.filter((one) => one.name.key === name.key).map(({ parameterTypes }) => parameterTypes.length);
  }

  localNames(uri: string): Iterable<string> {
    return this.targets.filter(({ name }) => name.uri === uri).map(({ name }) => name.local);
  }

  private get targets(): UserFunction[] {
    return Array.from(this.functions.values(), ({ component }) => component);
  }

  private add<Declared extends Component>(
    table: Map<string, Entry<Declared>>,
    key: string,
    component: Declared,
    isExported: boolean,
    code: string,
  ): void {
    const other = table.get(key)?.component;
    if (other === undefined) return void table.set(key, { component, isExported });
    const places = { location: component.site.locate(), related: other.site.locate() };
    this.report(new XPathError(code, `the ${component.description} is declared twice`, places));
  }
}

function exported<Declared>(table: ReadonlyMap<string, Entry<Declared>>): Declared[] {
  return [...table.values()].filter(({ isExported }) => isExported).map(({ component }) => component);
}

import { cached } from '../../base/cached.js';
import { XS_NS, XSI_NS } from '../../base/namespaces.js';
import { didYouMean } from '../../base/suggest.js';
import { QName } from '../../tree/qname.js';
import type { ReportFault } from '../fault.js';
import { BUILT_INS, type BuiltIn } from './built-ins.js';
import type { Assembly } from './documents/assembly.js';
import { describeNamespace, Source } from './documents/source.js';
import { SYMBOL_SPACES, type Symbols, type SymbolSpace } from './symbols.js';

/**
 * QName resolution, XSD 1.1 §3.17.6.2. It also keeps track of the definitions that are damaged: those with a fault, or
 * that are built on one. To check them further would only find the consequences.
 */
export class Resolver {
  private readonly dependants = new Map<Source, Set<Source>>();
  private readonly damaged = new Set<Source>();
  private readonly lostNames: ReadonlySet<string>;

  constructor(
    private readonly assembly: Assembly,
    private readonly symbols: Symbols,
    private readonly report: ReportFault,
  ) {
    this.lostNames = new Set(assembly.documents.flatMap(({ root }) => root.lostNames));
  }

  fault(source: Source, constraint: string, message: string, attribute?: string, hint?: string): void {
    this.damage(source);
    this.report(constraint, message, source.written.site(attribute), hint);
  }

  damage(source: Source): void {
    this.damaged.add(source.top);
  }

  /** Top-level definitions. */
  findDamaged(): ReadonlySet<Source> {
    for (const source of this.damaged) for (const other of this.dependants.get(source) ?? []) this.damaged.add(other);
    return this.damaged;
  }

  /** What a name refers to, or undefined after a fault. */
  resolve(space: SymbolSpace, name: QName, from: Source, attribute: string): Source | BuiltIn | undefined {
    const { namespace, imports } = from.document;
    const { uri } = name;
    const isVisible =
      uri === namespace || uri === XS_NS || uri === XSI_NS || imports.has(uri) || from.home.imports.has(uri);
    const found = isVisible ? this.find(space, name.key) : undefined;
    if (found === undefined) this.reportUnresolved(space, name, from, attribute, isVisible);
    // A content model is sound whatever is wrong within the global elements that it names.
    else if (found instanceof Source && !(space === 'element' && attribute === 'ref')) this.dependOn(found, from);
    return found;
  }

  dependOn(target: Source, from: Source): void {
    cached(this.dependants, target.top, () => new Set()).add(from.top);
  }

  /** A document may declare the xml: attributes anew, but not the built-in types. */
  private find(space: SymbolSpace, key: string): Source | BuiltIn | undefined {
    const builtIn = BUILT_INS[space]?.get(key);
    return (space === 'type' ? builtIn : undefined) ?? this.symbols.in(space).get(key) ?? builtIn;
  }

  private reportUnresolved(space: SymbolSpace, name: QName, from: Source, attribute: string, isVisible: boolean): void {
    if (this.assembly.incomplete.has(name.uri) || this.lostNames.has(name.local)) return this.damage(from);
    const subject = `${space} ${name.lexical}`;
    const keys = [...this.symbols.in(space).keys(), ...(BUILT_INS[space]?.keys() ?? [])];
    const names = keys.map((key) => QName.fromKey(key));
    const namesake = names.find(({ uri, local }) => local === name.local && uri !== name.uri);
    const elsewhere = keys.includes(name.key) ? undefined : namesake && spelling(namesake, from);
    if (isVisible) {
      const hint = elsewhere ?? this.suggest(space, name, names);
      return this.fault(
        from,
        'src-resolve',
        `There is no ${subject} in ${describeNamespace(name.uri)}`,
        attribute,
        hint,
      );
    }
    const message = `The ${subject} is in ${describeNamespace(name.uri)}, which this document does not import`;
    const hint = elsewhere ?? `add <xs:import${name.uri === '' ? '' : ` namespace="${name.uri}"`}/>`;
    this.fault(from, `src-resolve.4.${name.uri === '' ? 1 : 2}`, message, attribute, hint);
  }

  private suggest(space: SymbolSpace, name: QName, names: readonly QName[]): string | undefined {
    const unread = this.assembly.unread.get(name.uri);
    if (unread !== undefined) return `it may be in ${unread}, which could not be read`;
    const other = SYMBOL_SPACES.find((other) => other !== space && this.find(other, name.key) !== undefined);
    if (other !== undefined) return `${name.lexical} is ${/^[aei]/.test(other) ? 'an' : 'a'} ${other}`;
    const locals = names.filter(({ uri }) => uri === name.uri).map(({ local }) => local);
    if (locals.length === 0 && !this.assembly.documents.some(({ namespace }) => namespace === name.uri)) {
      return 'no schema document was read for that namespace: give its xs:import a schemaLocation';
    }
    return didYouMean(name.local, locals, name.prefix && `${name.prefix}:`);
  }
}

/** Says how to write a name at some place. */
function spelling({ uri, local }: QName, where: Source): string {
  const { namespaces } = where.written.node;
  const prefix = (namespaces.get('') ?? '') === uri ? '' : namespaces.prefixOf(uri);
  if (prefix !== undefined) return `did you mean ${prefix && `${prefix}:`}${local}?`;
  const remedy = uri === '' ? 'the default namespace applies to names without a prefix' : 'declare a prefix for it';
  return `there is one in ${describeNamespace(uri)}: ${remedy}`;
}

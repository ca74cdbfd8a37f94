import { parseNameTest } from '../modules/name-test.js';
import type { NodeFilter } from '../../tree/node-filter.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from './package.js';
import { type Definition, describeDefinition, type Entry, type Visibility } from './symbols.js';

/** One token of an xsl:expose or xsl:accept. */
export class Selector {
  private readonly filter: NodeFilter;
  private readonly arity: number | undefined;
  readonly visibility: Visibility;
  /** 2 for a name, 1 for a wildcard with one part given, 0 for `*`. */
  readonly strength: number;

  constructor(
    readonly element: StyleElement,
    readonly token: string,
  ) {
    const [, name, arity] = /^(.*?)(?:#(\d+))?$/.exec(token) as (string | undefined)[];
    const component = element.token('component');
    this.filter = parseNameTest(name as string, element, 'names', '', 'XTSE0020');
    this.arity = arity === undefined ? undefined : Number(arity);
    this.visibility = element.token('visibility') as Visibility;
    this.strength = this.filter.key !== undefined ? 2 : Number(this.filter.named);
    if (component === '*' && this.isExplicit) {
      throw element.invalid(
        'names',
        'wildcards where component is *',
        element.xsl === 'expose' ? 'XTSE3022' : 'XTSE3032',
      );
    }
    if (arity !== undefined && !this.isExplicit) throw element.invalid('names', 'without an arity here');
  }

  get isExplicit(): boolean {
    return this.strength === 2;
  }

  get lacksArity(): boolean {
    return this.isExplicit && this.arity === undefined && this.element.token('component') === 'function';
  }

  matches({ kind, name, arity, element }: Definition): boolean {
    const component = this.element.token('component');
    if (element.xsl === 'param' || (component !== '*' && component !== kind)) return false;

    return this.filter.matchesName(name) && (this.arity ?? arity) === arity;
  }
}

/** The tokens of some elements: the most specific first, and among equals the last written. */
export function selectorsOf(elements: readonly StyleElement[]): Selector[] {
  const selectors = elements.flatMap((element) => element.tokens('names').map((token) => new Selector(element, token)));
  return selectors.reverse().sort((a, b) => b.strength - a.strength);
}

/** Whether a component of one visibility can be exposed or accepted with another. */
export function canBecome(from: Visibility, to: Visibility): boolean {
  if (from === to) return true;
  if (from === 'private') return false;
  return to === 'hidden' || (from === 'public' && to !== 'abstract') || (from === 'final' && to === 'private');
}

export function declaredVisibility(element: StyleElement): Visibility | undefined {
  if (element.xsl === 'param') return element.flag('static') ? 'private' : 'public';
  return element.token('visibility') as Visibility | undefined;
}

/** Gives the components that a package declares their visibility (XSLT 3.0 §3.5.3.1). */
export function applyExpose(owner: Package): void {
  const selectors = selectorsOf(owner.declarations('expose').map(({ element }) => element));
  const entries = owner.symbols.all();
  for (const selector of selectors) {
    if (!selector.isExplicit || entries.some(({ definition }) => selector.matches(definition))) continue;
    throw selector.element.error('XTSE3020', `${selector.token} names no component of this package`, 'names');
  }
  for (const entry of entries)
    if (entry.origin === 'declared') entry.visibility = exposedVisibility(entry, selectors, owner);
  const incomplete = selectors.find(({ lacksArity }) => lacksArity);
  if (incomplete === undefined) return;
  const { element, token } = incomplete;
  throw element.error(
    'XTSE3020',
    `${token} names no function, as it has no arity`,
    'names',
    `write it like ${token}#1`,
  );
}

/** A stylesheet that is not a package can be started from any template or mode, and any from the mode of a rule. */
function isEntryPoint({ kind, element }: Definition, owner: Package): boolean {
  if (kind === 'mode' && element.xsl === 'template' && owner.isTopLevel) return true;
  return !owner.isExplicit && (kind === 'template' || kind === 'mode');
}

function exposedVisibility({ definition }: Entry, selectors: readonly Selector[], owner: Package): Visibility {
  const { element, kind } = definition;
  const declared = kind === 'mode' && element.xsl !== 'mode' ? undefined : declaredVisibility(element);
  const selector = selectors.find((candidate) => candidate.matches(definition));
  if (selector === undefined) return declared ?? (isEntryPoint(definition, owner) ? 'public' : 'private');
  if (declared !== undefined && !selector.isExplicit) return declared;
  const { visibility } = selector;
  if (declared === undefined ? visibility !== 'abstract' : canBecome(declared, visibility)) return visibility;
  const problem = `the ${describeDefinition(definition)} is declared ${declared ?? 'with a body'}, so cannot be exposed as ${visibility}`;
  throw selector.element.error(declared === undefined ? 'XTSE3025' : 'XTSE3010', problem);
}

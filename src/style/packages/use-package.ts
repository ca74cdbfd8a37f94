import type { XNode } from '../../tree/node.js';
import { declareOverriding } from '../declarations/declare.js';
import { outermostElement } from '../modules/loader.js';
import type { StyleElement } from '../modules/style-element.js';
import { checkSyntax } from '../modules/syntax.js';
import { declarePackage } from './declare-package.js';
import type { Package } from './package.js';
import { incompatibility } from './signatures.js';
import { declareSchemas } from '../declarations/schemas.js';
import { clashWithOverride, type Definition, describeDefinition, type Entry, type Visibility } from './symbols.js';
import { compareVersions, parseVersion, parseVersionRange, type Version } from './versions.js';
import { canBecome, declaredVisibility, type Selector, selectorsOf } from './visibility.js';

/** The library packages that xsl:use-package may name. */
export class LibraryPackages {
  constructor(private readonly roots: readonly XNode[]) {}

  /** @param users the outermost elements of `owner`, and of the packages that use it */
  use(owner: Package, element: StyleElement, users: readonly XNode[]): void {
    const library = locate(element, this.roots);
    if (users.some((user) => user.isSame(library))) throw element.error('XTSE3005', 'this package depends on itself');
    usePackage(owner, element, declarePackage(owner.compilation, library, users));
  }
}

/** The highest version that fits. */
function locate(element: StyleElement, roots: readonly XNode[]): XNode {
  const name = element.token('name');
  const range = element.get('package-version') ?? '*';
  const fits = parseVersionRange(range);
  if (fits === undefined) throw element.invalid('package-version', 'a range of versions');
  let best: [XNode, Version] | undefined;
  for (const candidate of roots.map(outermostElement)) {
    const version = parseVersion(candidate.attribute('package-version') ?? '1');
    if (candidate.attribute('name')?.trim() !== name || version === undefined || !fits(version)) continue;
    if (best === undefined || compareVersions(version, best[1]) > 0) best = [candidate, version];
  }
  if (best !== undefined) return best[0];
  const hint = 'supply it with --package, or in the option `packages`';
  throw element.error(
    'XTSE3000',
    `there is no package ${name}${range === '*' ? '' : ` of version ${range}`}`,
    'name',
    hint,
  );
}

function usePackage(owner: Package, element: StyleElement, used: Package): void {
  const { compilation } = owner;
  const children = element.only('accept', 'override');
  // The signature of an override may name the types that its own package imports.
  if (owner.schemas === undefined && children.some(({ xsl }) => xsl === 'override')) declareSchemas(owner);
  for (const child of children) checkSyntax(child, compilation);
  const level = { lowest: compilation.nextPrecedence, precedence: compilation.takePrecedence() };
  const declarations = children
    .filter(({ xsl }) => xsl === 'override')
    .flatMap((override) => override.only('template', 'function', 'variable', 'param', 'attribute-set'));
  const overridden = new Set<Definition>();
  for (const declaration of declarations) {
    compilation.attempt(declaration, () => {
      checkSyntax(declaration, compilation);
      declareOverriding(owner, { element: declaration, level }, (definition) => {
        const original = override(owner, used, definition);
        overridden.add(original);
        return original;
      });
    });
  }
  const selectors = selectorsOf(children.filter(({ xsl }) => xsl === 'accept'));
  const offered = used.symbols.all();
  for (const selector of selectors.filter(({ isExplicit }) => isExplicit)) {
    const matched = offered.filter(({ definition }) => selector.matches(definition));
    if (matched.length === 0)
      throw selector.element.error('XTSE3030', `${selector.token} names no component of the used package`, 'names');
    if (matched.some(({ definition }) => overridden.has(definition))) {
      throw selector.element.error('XTSE3051', `${selector.token} cannot be both accepted and overridden`, 'names');
    }
  }
  for (const entry of offered) if (!overridden.has(entry.definition)) accept(owner, element, entry, selectors);
}

/** Puts a component in the place of its namesake in a used package, and gives that. */
function override(owner: Package, used: Package, definition: Definition): Definition {
  const { element } = definition;
  const what = `the ${describeDefinition(definition)}`;
  const original = used.symbols.homonym(definition);
  if (original === undefined) throw element.error('XTSE3058', `the used package does not have ${what}`);
  if (original.visibility !== 'public' && original.visibility !== 'abstract') {
    throw element.error('XTSE3060', `${what} is ${original.visibility}, so cannot be overridden`);
  }
  const rival = owner.symbols.homonym(definition);
  if (rival !== undefined)
    throw element.error(
      rival.origin === 'accepted' ? 'XTSE3050' : clashWithOverride(definition),
      `${what} is already in this package`,
    );
  const problem = incompatibility(definition, original.definition);
  if (problem !== undefined) throw element.error('XTSE3070', `${what} cannot override its original: ${problem}`);
  original.definition.overriddenBy = definition;
  owner.symbols.add({ definition, visibility: declaredVisibility(element) ?? 'private', origin: 'overriding' });
  return original.definition;
}

function accept(owner: Package, element: StyleElement, entry: Entry, selectors: readonly Selector[]): void {
  const { definition } = entry;
  const visibility = acceptedVisibility(entry, selectors);
  if (visibility === 'hidden') return;
  if (owner.symbols.homonym(definition) !== undefined) {
    const hint = 'hide one of them with xsl:accept';
    throw element.error('XTSE3050', `the ${describeDefinition(definition)} comes from two packages`, undefined, hint);
  }
  owner.symbols.add({ definition, visibility, origin: 'accepted', offeredAs: entry.visibility });
}

function acceptedVisibility({ definition, visibility }: Entry, selectors: readonly Selector[]): Visibility {
  if (definition.element.xsl === 'param' && visibility === 'public') return 'public';
  for (const selector of selectors) {
    if (!selector.matches(definition)) continue;
    if (visibility !== 'private' && canBecome(visibility, selector.visibility)) return selector.visibility;
    if (!selector.isExplicit) continue;
    const problem = `the ${describeDefinition(definition)} is ${visibility}, so cannot be accepted as ${selector.visibility}`;
    throw selector.element.error('XTSE3040', problem);
  }
  return visibility === 'public' || visibility === 'final' ? 'private' : 'hidden';
}

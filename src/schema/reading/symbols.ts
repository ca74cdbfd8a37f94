import { cached } from '../../base/cached.js';
import type { ReportFault } from '../fault.js';
import type { Assembly } from './documents/assembly.js';
import type { SchemaDocument, Source } from './documents/source.js';
import { areAlike } from './documents/written.js';

export type SymbolSpace =
  'type' | 'element' | 'attribute' | 'group' | 'attribute group' | 'notation' | 'identity constraint';

const SPACES: Readonly<Record<string, SymbolSpace>> = {
  simpleType: 'type',
  complexType: 'type',
  element: 'element',
  attribute: 'attribute',
  group: 'group',
  attributeGroup: 'attribute group',
  notation: 'notation',
  key: 'identity constraint',
  keyref: 'identity constraint',
  unique: 'identity constraint',
};

export const SYMBOL_SPACES: readonly SymbolSpace[] = [...new Set(Object.values(SPACES))];

export function spaceOf(source: Source): SymbolSpace {
  return SPACES[source.kind];
}

/** The source declaration that each name stands for, once the redefinitions have replaced their originals. */
export class Symbols {
  private readonly spaces = new Map<SymbolSpace, Map<string, Source>>();

  constructor(
    { definitions, redefinitions }: Assembly,
    private readonly report: ReportFault,
  ) {
    const replaced = linkRedefinitions(definitions, redefinitions, report);
    for (const source of definitions) if (!replaced.has(source)) this.define(source);
  }

  /** By the key of the name. */
  in(space: SymbolSpace): Map<string, Source> {
    return cached(this.spaces, space, () => new Map());
  }

  define(source: Source): void {
    const { name, written } = source;
    if (name === undefined) return;
    const space = spaceOf(source);
    const first = cached(this.in(space), name.key, () => source);
    if (first === source || areEquivalent(first.top, source.top)) return;
    const place = first.written.node.locate();
    const hint =
      first.written === written
        ? 'it overrides definitions in two documents'
        : place && `the other is at line ${place.line}${place.uri === undefined ? '' : ` of ${place.uri}`}`;
    this.report('sch-props-correct.2', `The ${space} ${name.lexical} is defined twice`, written.site('name'), hint);
  }
}

/** Two documents may override or redefine one definition, if they do it in the same way. */
function areEquivalent(a: Source, b: Source): boolean {
  if (a === b || a.home === b.home) return false;
  const isSameTarget = a.original === undefined ? a.document === b.document : a.original === b.original;
  const defaults = ({ document }: Source): string =>
    [...document.root.attributes]
      .filter(([name]) => /default/i.test(name))
      .sort()
      .join();
  return isSameTarget && defaults(a) === defaults(b) && areAlike(a.written, b.written);
}

/** Gives each redefinition its original, and returns the originals. */
function linkRedefinitions(
  definitions: Iterable<Source>,
  redefinitions: Map<Source, SchemaDocument>,
  report: ReportFault,
): Set<Source> {
  const replaced = new Set<Source>();
  if (redefinitions.size === 0) return replaced;
  const symbolOf = (source: Source): string => `${spaceOf(source)} ${source.name?.key}`;
  const namesakes = new Map<string, Source[]>();
  for (const source of definitions) cached(namesakes, symbolOf(source), () => []).push(source);
  const closures = new Map<SchemaDocument, Set<SchemaDocument>>();
  const links = [...redefinitions].map(([source, part]) => ({
    source,
    scope: cached(closures, part, () => partsOf(part)),
  }));
  // An inner redefinition sees fewer documents than one that redefines it in turn.
  for (const { source, scope } of links.sort((a, b) => a.scope.size - b.scope.size)) {
    const candidates = (namesakes.get(symbolOf(source)) as Source[]).filter(
      (other) => scope.has(other.document) && other.document !== source.document && !replaces(other, source),
    );
    source.original = candidates.find((other) => !replaced.has(other)) ?? candidates[0];
    if (source.original === undefined) continue;
    replaced.add(source.original);
    const inner = redefinitions.get(source.original);
    if (inner !== undefined && closures.get(inner)?.has(source.document)) {
      const message = `The ${spaceOf(source)} ${source.name?.lexical} is redefined by two documents that redefine each other`;
      report('src-redefine.4', message, source.written.site('name'));
    }
  }
  return replaced;
}

function partsOf(document: SchemaDocument): Set<SchemaDocument> {
  const all = new Set([document]);
  for (const { parts } of all) for (const part of parts) all.add(part);
  return all;
}

function replaces(later: Source | undefined, earlier: Source): boolean {
  while (later !== undefined && later !== earlier) later = later.original;
  return later === earlier;
}

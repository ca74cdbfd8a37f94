import { warningKey, type XPathError } from '../../base/error.js';
import type { Host } from '../../expr/core/runtime.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { checksOf } from '../../instruct/runtime/schema-checks.js';
import { Axis, NodeKind } from '../../tree/kinds.js';
import { NodeFilter } from '../../tree/node-filter.js';
import type { XNode } from '../../tree/node.js';
import { TinyNode } from '../../tree/tiny-node.js';
import { startMatching } from '../matching.js';
import { UNDECLARED_HINT } from './calls.js';
import { defaultNamespaces, emptyStepWarnings, namespaceWarnings } from './paths.js';
import type { Rivalries } from './rivals.js';
import { Sightings, MOST_COMPONENTS } from './sightings.js';

/** How many nodes of each contested name a run tries for ties. */
const SAMPLE = 50;
/** A run looks for no ties in a source with more nodes, as that may mean stripping and indexing it twice. */
const MOST_NODES = 20_000;

/** Finds the classic traps in one stylesheet. */
export class Inspector {
  private rivalries: Rivalries | undefined = undefined;
  /** The names of the outermost elements of the typed sources so far. */
  private readonly roots = new Set<string | undefined>();

  /** @param isThorough false for an ordinary run, which must hardly be slowed */
  constructor(
    private readonly executable: Executable,
    /** The URI of the principal module. */
    private readonly principal: string | undefined,
    private readonly isThorough: boolean,
    private readonly sightings: Sightings = new Sightings(executable, isThorough),
  ) {}

  /** Those that need no source are given only the first time. */
  warnings(
    source: XNode | undefined,
    initialMode: string | undefined,
    host: Host,
    validates: boolean = false,
  ): XPathError[] {
    const all = this.find(source, initialMode, host, validates);
    return this.isThorough ? all : all.filter((warning) => this.isLikelyMistake(warning));
  }

  /** A library's author had reasons that the user cannot act on, but a source in the wrong namespace is the user's. */
  private isLikelyMistake({ code, hint, location }: XPathError): boolean {
    return code === 'JUTE0101' || (location?.uri === this.principal && hint !== UNDECLARED_HINT);
  }

  private find(
    source: XNode | undefined,
    initialMode: string | undefined,
    host: Host,
    validates: boolean,
  ): XPathError[] {
    const { executable, isThorough } = this;
    const start = executable.initialModes.get(initialMode ?? '#default');
    const { isAffordable } = this.sightings;
    const warnings: XPathError[] = [];
    if (isAffordable && this.rivalries === undefined) {
      const { calls, patterns, rivalries } = this.sightings.traps;
      this.rivalries = rivalries.copy();
      warnings.push(...calls, ...emptyStepWarnings(this.sightings.survey(start).steps), ...patterns);
    }
    if (isAffordable) warnings.push(...this.schemaWarnings(source, start, host, validates));
    if (source === undefined) return warnings;
    const uris = [...new Set(defaultNamespaces(source).values())];
    if (isAffordable ? uris.length > 0 : this.isUnawareOf(uris)) {
      warnings.push(...namespaceWarnings(this.sightings.survey(start).steps, source));
    }
    let matching: ReturnType<typeof startMatching> | undefined;
    const match = (): ReturnType<typeof startMatching> =>
      (matching ??= startMatching(executable, { ...host, warn: () => {}, trace: () => {} }, source, new Map()));
    const isSmall = source instanceof TinyNode && source.tree.ends[source.tree.root] - source.tree.root <= MOST_NODES;
    for (const mode of isThorough || (isAffordable && isSmall) ? this.sightings.survey(start).sourceModes : []) {
      // Such a mode reports its own ties as it runs.
      if (mode.onMultipleMatch !== 'use-last' && !isThorough) continue;
      warnings.push(...(this.rivalries as Rivalries).inSource(mode, match, isThorough ? Infinity : SAMPLE));
    }
    return warnings;
  }

  /** The steps that the source's schema rules out, beyond those that the stylesheet's own types showed. */
  private schemaWarnings(
    source: XNode | undefined,
    start: Mode | undefined,
    { resources }: Host,
    validates: boolean,
  ): XPathError[] {
    const { executable, isThorough } = this;
    const outermost =
      source?.root.kind === NodeKind.Document ? source.first(Axis.Child, NodeFilter.ELEMENT) : undefined;
    const isSupplied = isThorough && resources.suppliesSchemas;
    const root = outermost?.name;
    // An imported schema may be that of the result alone.
    const isTyped = outermost !== undefined && (validates || outermost.annotation !== undefined);
    if (!isSupplied && (!isTyped || this.roots.has(root?.key))) return [];
    this.roots.add(root?.key);
    const checks = checksOf(isSupplied ? resources.importSchemas?.([], 'xslt') : executable.schemas);
    const warnings = checks?.stepWarnings(executable, start, { root }) ?? [];
    const place = ({ location }: XPathError): string => `${location?.uri} ${location?.line} ${location?.column}`;
    const given = new Set(checksOf(executable.schemas)?.stepWarnings(executable, start, undefined).map(place));
    return warnings.filter((warning) => !given.has(place(warning)));
  }

  /** Whether there are such namespaces, and no module so much as declares one of them. */
  private isUnawareOf(uris: readonly string[]): boolean {
    return uris.length > 0 && !uris.some((uri) => this.executable.namespaces.has(uri));
  }
}

/**
 * A large stylesheet is a library: it passes parameters for the sake of customizations that may declare them, and its
 * modules override one another and serve several versions of a schema.
 * Gives the test of whether a warning is about more than that.
 */
export function mattersIn({ bodies }: Executable, principal: string | undefined): (warning: XPathError) => boolean {
  return ({ code, hint, location }) => {
    const isMinor =
      ['JUTE0102', 'JUTE0103', 'JUTE0108'].includes(code) || (code === 'JUTE0104' && hint === UNDECLARED_HINT);
    return !isMinor || bodies.length <= MOST_COMPONENTS || location?.uri === principal;
  };
}

/** Each once, by module and then by line. */
export function inOrder(warnings: readonly XPathError[]): XPathError[] {
  const distinct = [...new Map(warnings.map((warning) => [warningKey(warning), warning])).values()];
  const modules = distinct.map(({ location }) => location?.uri);
  return distinct.sort(
    ({ location: a }, { location: b }) =>
      modules.indexOf(a?.uri) - modules.indexOf(b?.uri) || (a?.line ?? 0) - (b?.line ?? 0),
  );
}

import type { Body } from '../../instruct/components/body.js';
import type { Streaming } from '../../diagnostics/explain/streaming.js';
import { Property } from '../../expr/core/properties.js';
import type { Template } from '../../instruct/components/template.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { QUERY_BODY } from '../../query/compile.js';
import { pathMapOfQuery } from '../../query/stream/path-map.js';
import { planQuery } from '../../query/stream/plan.js';
import { projector } from '../../stream/projection/map-of.js';
import type { PathMap } from '../../stream/projection/path-map.js';
import type { XNode } from '../../tree/node.js';
import type { StretchSource } from '../../tree/window.js';
import { ANY_NODE } from '../../value/types/item-type.js';
import { XPathError } from '../../base/error.js';
import type { Session } from '../session.js';
import type { StreamOptions } from '../options.js';
import { policyOf, type Ways } from '../streaming/reading.js';
import type { Started } from '../streaming/start-reading.js';
import { startReading } from '../streaming/start-reading.js';
import type { TransformRequest } from '../transform/transformation.js';

/** Compiles the query again, and shows the parsed form to a planner. */
export type Recompile = (planStreaming: (parsed: Executable) => void) => Executable;

/** The ways in which a query can read its context document. What it finds out serves all its runs. */
export class QueryWays implements Ways<Executable> {
  readonly isDeclared: boolean = false;
  private streaming: Executable | XPathError | undefined = undefined;
  private map: PathMap | XPathError | undefined = undefined;

  /** Or else why the query must have the whole tree. */
  private readonly recompile: Recompile | string;

  /** @param recompile undefined for an instrumented query, whose probes belong to its one compilation */
  constructor(
    private readonly executable: Executable,
    recompile: Recompile | undefined,
  ) {
    this.recompile = executable.isUpdating
      ? 'an updating query gives the whole document anew'
      : (recompile ?? 'an instrumented query reads a tree');
  }

  /** @param mayRepeat whether the run may be made again */
  start(session: Session, request: TransformRequest, mayRepeat: boolean): Started {
    return startReading(session, this.executable, request, this.refusal(session, request) ?? this, mayRepeat);
  }

  streamed(): Executable | XPathError {
    return (this.streaming ??= this.compileStreamed());
  }

  projected(): ((source: StretchSource) => XNode) | XPathError {
    return projector(this.pathMap());
  }

  /** For `explain`. */
  verdict(): Streaming {
    const obstacle = (): XPathError | undefined => {
      const program = this.streamed();
      return program instanceof XPathError ? program : undefined;
    };
    return { findings: undefined, isDeclared: false, obstacle, pathMap: () => this.pathMap() };
  }

  private refusal(session: Session, { prefer }: TransformRequest): string | undefined {
    if (typeof this.recompile === 'string') return this.recompile;
    if (prefer !== 'sequence' || policyOf(session.options as StreamOptions) === 'require') return undefined;
    const result = (bodyOf(this.executable).body as Body).finish();
    const mayGiveSource = result.itemType.overlaps(ANY_NODE) && !result.has(Property.NewTrees);
    return mayGiveSource ? 'the caller may go anywhere from the nodes of the result' : undefined;
  }

  private pathMap(): PathMap | XPathError {
    if (typeof this.recompile === 'string') return new XPathError('XTSE3430', this.recompile);
    return (this.map ??= pathMapOfQuery(this.executable, bodyOf(this.executable)));
  }

  private compileStreamed(): Executable | XPathError {
    if (typeof this.recompile === 'string') return new XPathError('XTSE3430', this.recompile);
    let obstacle: XPathError | undefined;
    const program = this.recompile((parsed) => void (obstacle = planQuery(parsed, bodyOf(parsed))));
    return obstacle ?? program;
  }
}

function bodyOf({ initialTemplates }: Executable): Template {
  return initialTemplates.get(QUERY_BODY) as Template;
}

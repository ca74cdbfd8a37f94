import { cached } from '../../base/cached.js';
import { XPathError } from '../../base/error.js';
import type { Streaming } from '../../diagnostics/explain/streaming.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { pathMapOf, projector } from '../../stream/projection/map-of.js';
import type { PathMap } from '../../stream/projection/path-map.js';
import type { Session } from '../session.js';
import type { TransformRequest } from '../transform/transformation.js';
import { modeKey } from '../transform/transformation.js';
import type { Planned } from './planned.js';
import { type Ways } from './reading.js';
import type { Started } from './start-reading.js';
import { startReading } from './start-reading.js';

/** The ways in which a stylesheet can read its principal source. What it finds out serves all its runs. */
export class StylesheetWays {
  private unasked: Planned | undefined = undefined;
  private readonly maps = new Map<Mode, PathMap | XPathError>();

  /** @param compileUnasked undefined for an instrumented stylesheet, whose probes belong to its one compilation */
  constructor(
    private readonly declared: Planned,
    private readonly compileUnasked: (() => Planned) | undefined,
  ) {}

  /** @param mayRepeat whether the run may be made again */
  start(session: Session, options: TransformRequest, mayRepeat: boolean): Started {
    return startReading(session, this.declared.executable, options, this.waysFor(options), mayRepeat);
  }

  private pathMap(mode: Mode): PathMap | XPathError {
    return cached(this.maps, mode, () => pathMapOf(this.declared.executable, mode));
  }

  /** Whether a run in the default mode can stream its source. */
  verdict(): Omit<Streaming, 'findings'> {
    const ways = this.waysFor({});
    if (typeof ways === 'string') {
      const refusal = (): XPathError => new XPathError('XTSE3430', ways);
      return { isDeclared: false, obstacle: refusal, pathMap: refusal };
    }
    const obstacle = (): XPathError | undefined => {
      const program = ways.streamed();
      return program instanceof XPathError ? program : undefined;
    };
    const mode = this.declared.executable.initialModes.get('#default') as Mode;
    return { isDeclared: ways.isDeclared, obstacle, pathMap: () => this.pathMap(mode) };
  }

  private waysFor({
    select,
    initialTemplate,
    initialFunction,
    initialMode,
  }: TransformRequest): Ways<Executable> | string {
    if ((select ?? initialTemplate ?? initialFunction) !== undefined) {
      return 'the run does not start by applying templates to the source';
    }
    const key = modeKey(initialMode) ?? '#default';
    const mode = this.declared.executable.initialModes.get(key);
    if (mode === undefined) return `there is no mode ${key} to start in`;
    const streaming = ({ executable, plan }: Planned): Executable | XPathError =>
      plan === undefined ? instrumented() : (plan.obstacle(executable.initialModes.get(key) as Mode) ?? executable);
    return {
      isDeclared: mode.isStreamable,
      streamed: () => {
        if (mode.isStreamable || this.compileUnasked === undefined) return streaming(this.declared);
        return streaming((this.unasked ??= this.compileUnasked()));
      },
      projected: () => projector(this.compileUnasked === undefined ? instrumented() : this.pathMap(mode)),
    };
  }
}

function instrumented(): XPathError {
  return new XPathError('XTSE3430', 'an instrumented stylesheet streams only what it declares streamable');
}

import { XPathError } from '../../base/error.js';
import { oneOf, wrongCall } from '../../base/failures.js';
import { isBytes, isUrl } from '../../base/realms.js';
import type { OpenSource } from '../../resources/open-source.js';
import type { FedSource } from '../../resources/platform.js';
import type { XNode } from '../../tree/node.js';
import type { StretchSource } from '../../tree/window.js';
import type { AsyncSource, StreamOptions } from '../options.js';
import type { Session } from '../session.js';
import type { Monitor, Monitored, Reading } from './monitor.js';

/** Below this length a tree costs less than a second compilation would. */
export const LARGE_SIZE = 16e6;

/** Projection is slower than building the tree, and saves less where the caller holds the whole source anyway. */
const LARGE_SIZE_IN_MEMORY = 64e6;

/** What a program can do with its principal source. Each answer may cost a compilation, so it is asked for late. */
export interface Ways<Program> {
  readonly isDeclared: boolean;
  /** The program in the form that streams, or what stands in the way. */
  streamed(): Program | XPathError;
  /** What builds the part of the source that the program can reach, or what made the path map give up. */
  projected(): ((source: StretchSource) => XNode) | XPathError;
}

export type PrincipalSource<Program> =
  | { readonly way: 'streamed'; readonly program: Program; stretches(): StretchSource }
  | { readonly way: 'projected' | 'tree'; readonly document: XNode };

export function policyOf({ stream }: StreamOptions): NonNullable<StreamOptions['stream']> {
  return oneOf('stream', stream, ['auto', 'require', 'never']) ?? 'auto';
}

export function monitorOf({ options }: Session): Monitor {
  return (options as Monitored).monitor ?? {};
}

export function stretchesOf(source: OpenSource, reading: Reading, monitor: Monitor): StretchSource {
  return source.stretches((position) => monitor.onProgress?.(reading, position));
}

/** Under `require`, fails for a principal source that is held whole whatever the program does. */
export function refuseTree(session: Session, reason: string): void {
  if (policyOf(session.options as StreamOptions) !== 'require') return;
  throw wrongCall(`streaming is required, but ${reason}`);
}

/**
 * Streams the principal source, projects it or builds its tree: the first of these that the option `stream` allows.
 * @param ways or else why no analysis could help
 * @param mayRepeat whether the run may be made again, so that a source that is not kept would be read again
 * @param typed validates what is streamed or projected. A whole tree is left for the caller to validate.
 */
export function readPrincipal<Program>(
  session: Session,
  source: AsyncSource | FedSource,
  ways: Ways<Program> | string,
  mayRepeat: boolean,
  typed: (stretches: StretchSource, program?: Program) => StretchSource = (stretches): StretchSource => stretches,
): PrincipalSource<Program> {
  const { loader, baseUri, options } = session;
  const policy = policyOf(options as StreamOptions);
  const monitor = monitorOf(session);
  const isDeclared = typeof ways !== 'string' && ways.isDeclared;
  const mayOpen = policy !== 'never' && typeof ways !== 'string';
  const open = mayOpen ? loader.open(source, baseUri, monitor.chunkSize) : undefined;
  const announce = (
    way: Reading['way'],
    whyNotStreamed?: string | XPathError,
    whyNotProjected?: XPathError,
  ): Reading => {
    const uri = open?.uri ?? (isUrl(source) ? source.href : baseUri);
    const reading = { uri, length: open?.length, way, isDeclared, whyNotStreamed, whyNotProjected };
    monitor.onRead?.(reading);
    return reading;
  };
  const tree = (whyNotStreamed: string | XPathError, whyNotProjected?: XPathError): PrincipalSource<Program> => {
    if (typeof whyNotStreamed === 'string') refuseTree(session, whyNotStreamed);
    else if (policy === 'require') throw heldWhole(whyNotStreamed, whyNotProjected);
    announce('tree', whyNotStreamed, whyNotProjected);
    const document = open?.tree() ?? loader.source(source, baseUri, 'source', options.html);
    monitor.onParsed?.();
    return { way: 'tree', document };
  };

  if (policy === 'never') return tree('streaming is turned off');
  if (typeof ways === 'string') return tree(ways);
  if (open === undefined) return tree(whyUnopened(session));
  const isWanted = (size: number = LARGE_SIZE): boolean =>
    policy === 'require' || open.reaches(monitor.largeSize ?? size);
  // A small tree is kept for a second run, which then cannot find the source changed or gone.
  if (!(isDeclared && !mayRepeat) && !isWanted()) return tree('it is small');
  const isReadOnce = mayRepeat && open.length === undefined && policy === 'auto';
  const program = isReadOnce ? undefined : ways.streamed();
  if (program !== undefined && !(program instanceof XPathError)) {
    const reading = announce('streamed');
    return { way: 'streamed', program, stretches: () => typed(stretchesOf(open, reading, monitor), program) };
  }
  const obstacle = program instanceof XPathError ? program : 'it can be read only once, and the run may be repeated';
  if (!isWanted(typeof source === 'string' || isBytes(source) ? LARGE_SIZE_IN_MEMORY : LARGE_SIZE))
    return tree(obstacle);
  const project = ways.projected();
  if (project instanceof XPathError) return tree(obstacle, project);
  const stretches = stretchesOf(open, announce('projected', obstacle), monitor);
  try {
    const document = project(typed(stretches));
    monitor.onParsed?.();
    return { way: 'projected', document };
  } finally {
    stretches.close();
  }
}

export function whyUnopened({ options, loader }: Session): string {
  if (options.html) return 'HTML is parsed as a whole';
  return loader.xinclude ? 'XInclude needs the whole tree' : 'the source is a tree already';
}

function heldWhole(obstacle: XPathError, whyNotProjected: XPathError | undefined): XPathError {
  const error = new XPathError('XTSE3430', `the source would be held whole: ${obstacle.message}`, obstacle);
  if (whyNotProjected !== undefined) error.hint ??= `it cannot be projected either: ${whyNotProjected.message}`;
  return error;
}

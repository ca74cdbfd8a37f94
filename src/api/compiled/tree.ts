import type { XNode } from '../../tree/node.js';
import type { Planned } from '../streaming/planned.js';
import type { Origin } from '../transform/origin.js';

// The section of a compiled stylesheet that only the build which wrote it reads.

/** Tells this build from every other. */
export function buildId(): string {
  return 'sources';
}

/**
 * Undefined for a stylesheet that cannot be saved, whose file then holds only its sources.
 * @param finishes whether to optimize first the bodies that have not been used
 */
export function writeTree(_planned: Planned, _origin: Origin, _finishes: boolean): Uint8Array | undefined {
  return undefined;
}

/**
 * If it fails or gives undefined, the sources are compiled.
 * @param moduleAt parses a module of the file, by its key in `Executable.modules`
 */
export function readTree(_bytes: Uint8Array, _origin: Origin, _moduleAt: (uri: string) => XNode): Planned | undefined {
  return undefined;
}

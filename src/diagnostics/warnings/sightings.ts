import { cached } from '../../base/cached.js';
import type { XPathError } from '../../base/error.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { callWarnings } from './calls.js';
import { Rivalries } from './rivals.js';
import { Survey } from './steps.js';

/** A run examines no stylesheet that has more components, as it would read many that it never uses. */
export const MOST_COMPONENTS = 200;

interface Traps {
  readonly calls: readonly XPathError[];
  readonly patterns: readonly XPathError[];
  /** As it stood when it had seen the patterns alone. */
  readonly rivalries: Rivalries;
}

/**
 * What can be seen in a stylesheet without a source. It is best seen before the bodies are optimized, so a saved
 * stylesheet has it with it, and gives the same warnings.
 */
export class Sightings {
  /** Whether the whole stylesheet is examined. */
  readonly isAffordable: boolean;
  private readonly surveys = new Map<Mode | undefined, Survey>();
  private found: Traps | undefined = undefined;

  constructor(
    private readonly executable: Executable,
    private readonly isThorough: boolean,
  ) {
    this.isAffordable = isThorough || executable.bodies.length <= MOST_COMPONENTS;
  }

  survey(start: Mode | undefined): Survey {
    return cached(this.surveys, start, () => new Survey(this.executable, start));
  }

  get traps(): Traps {
    if (this.found !== undefined) return this.found;
    const { executable, isThorough } = this;
    const rivalries = new Rivalries();
    const patterns = executable.modes.flatMap((mode) => rivalries.inPatterns(mode, isThorough));
    return (this.found = { calls: callWarnings(executable), patterns, rivalries });
  }

  /** Looks now at all that a run in the default mode would. */
  complete(): this {
    if (!this.isAffordable) return this;
    this.survey(this.executable.initialModes.get('#default'));
    this.traps.rivalries.keepTexts();
    return this;
  }
}

import { formatLcov } from '../../diagnostics/lcov.js';
import type { TraceEvent } from '../../diagnostics/reports.js';
import type { InstrumentedStylesheet } from '../../api/interfaces.js';
import { printable } from '../../base/printable.js';
import type { CallOptions } from '../call.js';
import { Destinations } from '../output/destinations.js';
import type { Terminal } from '../output/terminal.js';
import { coverageText, profileText, traceLine } from './text.js';
import type { InstrumentOptions } from '../../api/exports.js';
import { cached } from '../../base/cached.js';

const BY_BLOCK =
  'note: a run failed, and coverage is by block: lines after the error count as run if their block began';

export function isInstrumented({ trace, profile, profileOutput, coverage, lcov }: CallOptions): boolean {
  return Boolean(trace || profile || profileOutput || coverage || lcov);
}

type Measured = Pick<InstrumentedStylesheet, 'coverage' | 'profile'>;

/** The instrumented copies of the stylesheets or the query of one call. */
export class Instruments {
  private readonly copies = new Map<object, Measured>();
  private hasFailed: boolean = false;

  constructor(
    private readonly options: CallOptions,
    private readonly note: (text: string) => void,
  ) {}

  copyOf<Copy extends Measured>(program: { instrument(options: InstrumentOptions): Copy }): Copy {
    const { trace, format } = this.options;
    const onEnter = (event: TraceEvent): void =>
      this.note(format === 'json' ? JSON.stringify(event) : traceLine(event));
    return cached(this.copies, program, () => program.instrument({ onEnter: trace ? onEnter : undefined })) as Copy;
  }

  noteFailure(): void {
    this.hasFailed = true;
  }

  /** Prints what all the runs have measured. */
  report(terminal: Terminal): void {
    const { options } = this;
    const copies = [...this.copies.values()];
    if (copies.length === 0) return;
    const isJson = options.format === 'json';
    if (options.profile || options.profileOutput) {
      const profile = copies.flatMap((copy) => copy.profile());
      const text = isJson ? JSON.stringify({ profile }) : profileText(profile);
      if (options.profileOutput) save(options.profileOutput, `${text}\n`, terminal);
      else terminal.note(text);
    }
    if (!options.coverage && !options.lcov) return;
    const coverage = { modules: copies.flatMap((copy) => copy.coverage().modules) };
    if (options.coverage) terminal.note(isJson ? JSON.stringify({ coverage }) : coverageText(coverage));
    if (this.hasFailed && !isJson) terminal.note(BY_BLOCK);
    if (options.lcov) save(options.lcov, formatLcov(coverage), terminal);
  }
}

function save(output: string, text: string, terminal: Terminal): void {
  const destinations = new Destinations({ source: undefined, output, addsExtension: false }, {}, terminal);
  destinations.deliver(() => destinations.print(printable(text)));
}

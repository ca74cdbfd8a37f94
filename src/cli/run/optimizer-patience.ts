/** Below this many bytes of stylesheet, loading node:v8 costs more than it saves. */
const LARGE = 100_000;
/** The flag and its default are those of Node 20's V8. Later ones have a middle tier, and no such flag. */
const HAS_BUDGET = process.versions.v8.startsWith('11.3.');
const [USUAL_BUDGET, PATIENT_BUDGET] = [67_584, 1_000_000];

/**
 * Makes V8 slower to optimize while a large stylesheet is compiled. The compiler runs once, so optimizing it takes more
 * from the other core than it gives back: this saves about a sixth of a DocBook run.
 */
export class OptimizerPatience {
  /** Negative outside a compilation. */
  private bytes: number = -1;

  during<T>(compile: () => T): T {
    this.bytes = 0;
    try {
      return compile();
    } finally {
      if (this.bytes >= LARGE) setBudget(USUAL_BUDGET);
      this.bytes = -1;
    }
  }

  noteRead(length: number): void {
    if (this.bytes >= 0 && this.bytes < LARGE && (this.bytes += length) >= LARGE) setBudget(PATIENT_BUDGET);
  }
}

function setBudget(budget: number): void {
  if (HAS_BUDGET) process.getBuiltinModule('node:v8').setFlagsFromString(`--interrupt-budget=${budget}`);
}

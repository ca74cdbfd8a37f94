import { wrongCall } from '../../base/failures.js';
import type { ExplainOptions } from '../../api/options.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import type { XPathError } from '../../base/error.js';
import { printable } from '../../base/printable.js';
import { Sink } from '../../serialize/sink.js';
import { XNode } from '../../tree/node.js';
import type { CompiledXPath } from '../../api/interfaces.js';
import type { Call } from '../call.js';
import { findingOf } from '../../api/finding.js';
import { verdictText } from '../diagnostics/text.js';
import { hasColor } from '../output/console.js';
import type { Destinations } from '../output/destinations.js';
import { type Terminal } from '../output/terminal.js';
import type { Inputs } from './inputs.js';
import { isFaultOfInput } from './outcome.js';
import type { Parameters } from './parameters.js';
import type { CompiledQuery } from '../../api/query/compiled-query.js';

type Program = CompiledStylesheet | CompiledQuery;

/** The commands that tell of a program, and do not run it for its result. */
export class Inspections {
  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
    private readonly terminal: Terminal,
  ) {}

  explain(compiled: Program | CompiledXPath, destinations: Destinations): void {
    const { options } = this.call;
    const { template, line } = options;
    const { phase, format } = options as ExplainOptions;
    const color = options.output === undefined && hasColor(1);
    const text = compiled.explain({ phase, format, template, color, ...line }).replace(/\n?$/, '\n');
    destinations.print(this.withinLimit(format === 'json' || format === 'xml' ? printable(text) : text));
  }

  why(stylesheet: CompiledStylesheet, operand: string, parameters: Parameters, destinations: Destinations): void {
    const { expression, options } = this.call;
    const source = this.inputs.context(operand);
    if (!(source instanceof XNode)) throw wrongCall('jute why needs an XML or HTML source');
    const verdicts = stylesheet.why({
      ...this.inputs.options,
      source,
      select: expression as string,
      namespaces: options.namespace,
      mode: options.mode,
      params: parameters.valuesFor(source),
    });
    if (verdicts.length === 0) this.terminal.note(`${expression} selects no node of ${operand}`);
    const isJson = options.format === 'json';
    const text = isJson ? `${JSON.stringify(verdicts, undefined, 2)}\n` : verdicts.map(verdictText).join('\n');
    destinations.print(this.withinLimit(printable(text)));
  }

  /** It goes on after a stylesheet that has errors. */
  check(programs: readonly (() => Program)[], operand: string | undefined): void {
    const { options } = this.call;
    const { pedantic, initialMode } = options;
    const source = operand === undefined ? undefined : this.inputs.document(operand);
    const errors: XPathError[] = [];
    const warnings = programs.flatMap((program) => {
      try {
        return program().check({ ...this.inputs.options, source, pedantic, initialMode });
      } catch (error) {
        if (!isFaultOfInput(error)) throw error;
        errors.push(...error.errors);
        return [];
      }
    });
    if (options.format === 'json') {
      const findings = [
        ...errors.map((each) => findingOf(each, 'error')),
        ...warnings.map((each) => findingOf(each, 'warning')),
      ];
      this.terminal.write(Buffer.from(this.withinLimit(`${printable(JSON.stringify(findings, undefined, 2))}\n`)));
    } else if (options.warnings !== false) for (const warning of warnings) this.terminal.report(warning, 'warning');
    if (errors.length === 0) return;
    errors[0].errors = options.format === 'json' ? [] : errors;
    throw errors[0];
  }

  private withinLimit(report: string): string {
    const sink = new Sink({ limits: this.inputs.limits });
    sink.write(report);
    return sink.finish();
  }
}

import { findingOf } from '../../api/finding.js';
import type { Source, XPathOptions } from '../../api/options.js';
import type { Schema, ValidationReport } from '../../api/validation/interfaces.js';
import type { XPathError } from '../../base/error.js';
import { printable } from '../../base/printable.js';
import { type Call, Ending, type Job, Status } from '../call.js';
import type { Registry } from '../output/claims.js';
import { clearStatus } from '../output/console.js';
import type { Destinations } from '../output/destinations.js';
import { isOneList } from '../output/json-list.js';
import type { Terminal } from '../output/terminal.js';
import type { Inputs } from './inputs.js';
import { isFaultOfInput, reportFailure } from './outcome.js';
import type { Parameters } from './parameters.js';
import type { TimeLimit } from './time-limit.js';

/** The jobs of `jute validate`, in one thread. */
export class Validation {
  private schema: Schema | undefined = undefined;

  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
    private readonly timeLimit: TimeLimit,
    private readonly parameters: Parameters,
    private readonly functions: XPathOptions['functions'],
  ) {}

  compile(terminal: Terminal): Schema {
    if (this.schema !== undefined) return this.schema;
    const { inputs, functions } = this;
    const { schema: names = [], phase, maxErrors, useSchemaLocation, stream } = this.call.options;
    const params = this.parameters.valuesFor(undefined);
    try {
      this.timeLimit.enforce(() => {
        const opened = names.map((name) => inputs.open(name));
        const baseUri = opened.find((each) => each.baseUri !== undefined)?.baseUri;
        const options = { ...inputs.options, baseUri, phase, params, functions, maxErrors, useSchemaLocation, stream };
        const sources = opened.map(({ source }) => source);
        this.schema = inputs.library.compileSchema(sources, options);
      });
    } catch (error) {
      if (!isFaultOfInput(error)) throw error;
      reportFailure(error, terminal);
      throw new Ending(Status.BadSchema);
    }
    return this.compile(terminal);
  }

  run(job: Job, destinations: Destinations, terminal: Terminal, registry: Registry | undefined): void {
    const { format = 'text', noout } = this.call.options;
    const source = job.source as string;
    const schema = this.compile(terminal);
    const print = (text: string): void => destinations.deliver(() => destinations.print(text, format), registry);
    let report: ValidationReport;
    try {
      report = this.validate(schema, source);
    } catch (error) {
      // A program that reads the list must not take a source that is missing from it for a valid one.
      if (format === 'json' && !noout && isFaultOfInput(error)) print(this.json(source, [error], []));
      throw error;
    }
    const { errors, warnings } = report;
    if (format === 'text' || noout) {
      for (const error of errors) terminal.report(error, 'error');
      for (const warning of this.call.options.warnings === false ? [] : warnings) terminal.report(warning, 'warning');
    }
    if (!noout) {
      if (format === 'text') print(printable(`${this.verdict(source, report)}\n`));
      else print(format === 'json' ? this.json(source, errors, warnings) : `${report.svrl()}\n`);
    }
    if (!report.valid) throw new Ending(Status.Invalid);
  }

  private validate(schema: Schema, operand: string): ValidationReport {
    const { source, baseUri } = this.inputs.unread(operand);
    let report: ValidationReport | undefined;
    try {
      // The library also takes a source that the command feeds it.
      this.timeLimit.enforce(() => void (report = schema.validate(source as Source, { baseUri })));
    } finally {
      clearStatus();
    }
    return report as ValidationReport;
  }

  private verdict(source: string, { valid, errors, warnings }: ValidationReport): string {
    const stopped = errors.length === this.call.options.maxErrors ? 'stopped at ' : '';
    const counts = [...counted(errors, 'error', stopped), ...counted(warnings, 'warning', '')].join(', ');
    return `${source === '-' ? 'standard input' : source} is ${valid ? 'valid' : 'invalid'}${counts && `: ${counts}`}`;
  }

  private json(source: string, errors: readonly XPathError[], warnings: readonly XPathError[]): string {
    const entry = {
      source,
      valid: errors.length === 0,
      errors: errors.map((error) => findingOf(error, 'error')),
      warnings: warnings.map((warning) => findingOf(warning, 'warning')),
    };
    const list = printable(JSON.stringify([entry], undefined, 2));
    return isOneList(this.call) ? list.slice('[\n'.length, -'\n]'.length) : `${list}\n`;
  }
}

function counted({ length }: readonly XPathError[], noun: string, before: string): string[] {
  return length === 0 ? [] : [`${before}${length} ${noun}${length > 1 ? 's' : ''}`];
}

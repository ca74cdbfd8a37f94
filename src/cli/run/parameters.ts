import { wrongCall } from '../../base/failures.js';
import type { NamedValues } from '../../api/options.js';
import { XPathError } from '../../base/error.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { Call, Parameter } from '../call.js';
import type { Inputs } from './inputs.js';

/** The values of the parameters. As in xsltproc, an expression may use the source as its context. */
export class Parameters {
  /** Those that need no source. Only they can be static parameters. */
  readonly fixed: NamedValues;
  private readonly dependent: Parameter[] = [];

  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
  ) {
    const latest = new Map(call.parameters.map((parameter) => [parameter.name, parameter]));
    const entries: [string, unknown][] = [];
    for (const parameter of latest.values()) {
      try {
        entries.push([parameter.name, this.valueOf(parameter, undefined)]);
      } catch (error) {
        if (!(error instanceof XPathError) || parameter.kind !== 'xpath') throw error;
        if (error.code === 'XPDY0002') this.dependent.push(parameter);
        else throw error.code.startsWith('XPST') ? notAnExpression(parameter, error.message) : error;
      }
    }
    this.fixed = Object.fromEntries(entries);
  }

  /** Whether any of them needs the source. */
  get selects(): boolean {
    return this.dependent.length > 0;
  }

  valuesFor(context: unknown): NamedValues {
    const entries = this.dependent.map((parameter): [string, unknown] => {
      if (context === undefined) throw notAnExpression(parameter, 'it selects from the source, and there is none');
      return [parameter.name, this.valueOf(parameter, context)];
    });
    return { ...this.fixed, ...Object.fromEntries(entries) };
  }

  private valueOf({ kind, text }: Parameter, context: unknown): unknown {
    const { inputs } = this;
    if (kind === 'string') return text;
    if (kind === 'document') return inputs.document(text);
    const { namespace: namespaces } = this.call.options;
    return inputs.library.evaluate(text, {
      ...inputs.options,
      baseUri: NODE_PLATFORM.currentUrl(),
      namespaces,
      context,
    });
  }
}

function notAnExpression({ name, text }: Parameter, reason: string): XPathError {
  return wrongCall(
    `the parameter ${name} has "${text}", which cannot be evaluated as XPath: ${reason}`,
    `for a string, write --stringparam ${name} VALUE`,
  );
}

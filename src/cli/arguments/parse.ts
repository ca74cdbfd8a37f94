import { existsSync } from 'node:fs';
import { type Command, CommanderError } from 'commander';
import { wrongCall } from '../../base/failures.js';
import { parseOutputOptions } from '../../api/output-options.js';
import { XPathError } from '../../base/error.js';
import { XSLT_NS } from '../../base/namespaces.js';
import type { Call, CallOptions, CommandName, Parameter } from '../call.js';
import type { Terminal } from '../output/terminal.js';
import { createProgram } from './program.js';
import { checkValidateCall, fromXmllint } from './validate.js';
import { ASSIGNMENT } from './values.js';
import { type SaxonArguments, takeSaxonOption } from './saxon.js';
import { hasSaxonQuery, queryCall } from './query.js';

const SUBCOMMANDS: readonly string[] = ['query', 'xpath', 'explain', 'why', 'check', 'compile', 'validate'];
const PARAMETER_KINDS = { '': 'string', '+': 'document', '?': 'xpath' } as const;

type Operands = Pick<Call, 'stylesheets' | 'expression' | 'sources'>;

/** The calls that a command line stands for: one, none for --help and --version, or two for Saxon's -explain. */
export function parseArguments(argv: readonly string[], terminal: Terminal): Call[] {
  const named = SUBCOMMANDS.includes(argv[0]) ? (argv[0] as CommandName) : undefined;
  const isQuery = named === 'query' || (named === undefined && hasSaxonQuery(argv));
  const program = createProgram(isQuery ? 'query' : (named ?? 'transform'));
  const saxon: SaxonArguments = { used: false, options: [] };
  const parameters: Parameter[] = [];
  const rest = takeForeign(argv.slice(named ? 1 : 0), program, parameters, named && !isQuery ? undefined : saxon);
  if (!runCommander(program, [...saxon.options, ...rest], terminal)) return [];

  const given = program.opts<CallOptions & { xpath?: string }>();
  const serialize = { ...given.serialize };
  // An expression is never a parameter, though it may look like one.
  const operands = program.args.filter(
    (operand, i) =>
      (named === 'xpath' && i === 0) || (named === 'why' && i === 2) || !takeAssignment(operand, parameters, serialize),
  );
  checkOutputOptions(serialize);
  const options: CallOptions = {
    ...given,
    serialize,
    compatibility: given.compatibility ?? (saxon.used ? 'xslt3' : undefined),
    missingDocuments: saxon.used && !saxon.isStrict ? 'warning' : undefined,
    ...(saxon.recoversOutput && { invalidOutput: 'warning' }),
    ...(saxon.used && given.validation && !saxon.ignoresSchemaLocation && { useSchemaLocation: true }),
    initialTemplate: given.initialTemplate && toName(given.initialTemplate),
    initialMode: given.initialMode && toName(given.initialMode),
  };
  if (saxon.export !== undefined && (isQuery || saxon.expression !== undefined || options.associated)) {
    throw wrongCall('-export: needs a stylesheet', 'give it with -xsl:');
  }
  if (isQuery) return withExplain(queryCall(operands, parameters, options, saxon), saxon);
  if (saxon.update !== undefined) throw wrongCall('-update: needs a query', 'give it with -q: or -qs:');
  const command = named ?? (saxon.expression !== undefined ? 'xpath' : saxon.nogo ? 'check' : 'transform');
  if (named === 'validate') checkValidateCall(operands, options);
  if (named === 'compile' && options.output === undefined)
    throw wrongCall('jute compile needs a file to write', 'add -o FILE.jute');
  const assigned = named
    ? assignOperands(named, operands, given.xpath ?? given.expression)
    : assignFiles(operands, saxon, options);
  const call: Call = { command, ...assigned, parameters, options, now: new Date(), consumed: new Map() };
  return saxon.export === undefined ? withExplain(call, saxon) : withExport(call, saxon);
}

/** The stylesheet is also run, if there is anything to start it with. */
function withExport(call: Call, saxon: SaxonArguments): Call[] {
  if (saxon.relocates) throw wrongCall("Saxon's option -relocate:on is not supported");
  const runsToo = !saxon.nogo && (call.sources.length > 0 || call.options.initialTemplate !== undefined);
  // The run gives the warnings.
  const warnings = runsToo ? false : call.options.warnings;
  const options = {
    ...call.options,
    output: saxon.export,
    warnings,
    trace: false,
    profile: false,
    profileOutput: undefined,
  };
  const others = withExplain(call, { ...saxon, nogo: !runsToo }).filter((other) => runsToo || other !== call);
  return [{ ...call, command: 'compile', sources: [], options }, ...others];
}

function withExplain(call: Call, saxon: SaxonArguments): Call[] {
  if (saxon.explain === undefined) return [call];
  const explain: Call = {
    ...call,
    command: 'explain',
    options: { ...call.options, output: saxon.explain || '/dev/stderr' },
  };
  return saxon.nogo ? [explain] : [explain, call];
}

/** Takes out what commander cannot read: xsltproc's options with two values, and Saxon's. */
function takeForeign(
  argv: readonly string[],
  program: Command,
  parameters: Parameter[],
  saxon: SaxonArguments | undefined,
): string[] {
  const rest: string[] = [];
  for (let i = 0; i < argv.length; i++) {
    if (argv[i] === '--') return [...rest, ...argv.slice(i)];
    // xsltproc takes its long options with one hyphen too.
    const long = program.options.some((option) => option.long === `-${argv[i]}`) ? `-${argv[i]}` : argv[i];
    const argument = program.name() === 'jute validate' ? fromXmllint(long, argv[i + 1]) : long;
    if (/^--(string)?param(=|$)/.test(argument)) {
      if (argument.includes('=') || i + 2 >= argv.length) {
        throw wrongCall(`${argument.replace(/=.*/s, '')} must be followed by two arguments: a name and a value`);
      }
      parameters.push({ name: toName(argv[++i]), kind: argument === '--param' ? 'xpath' : 'string', text: argv[++i] });
    } else if (saxon === undefined || !takeSaxonOption(argument, saxon)) {
      // No option looks like the expression -(1), and after a space commander does not take it for one.
      rest.push(program.name() === 'jute xpath' && /^-[^a-z-]/i.test(argument) ? ` ${argument}` : argument);
      const option = program.options.find(({ long, short }) => argument === long || argument === short);
      if (option?.required && i + 1 < argv.length) rest.push(argv[++i]);
    }
  }
  return rest;
}

/** False if it has printed the help or the version. */
function runCommander(program: Command, argv: readonly string[], terminal: Terminal): boolean {
  program.exitOverride().configureOutput({
    writeOut: (text) => terminal.write(Buffer.from(text)),
    outputError: () => {},
  });
  try {
    program.parse(argv, { from: 'user' });
    return true;
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    if (error.exitCode === 0) return false;
    const [message, suggestion] = error.message.replace(/^error: /, '').split('\n(Did you mean ');
    throw wrongCall(message, suggestion && `did you mean ${suggestion.slice(0, -1)}`);
  }
}

/** Takes Saxon's `name=string`, `+name=file`, `?name=xpath` or `!name=value`, unless a file is so named. */
function takeAssignment(operand: string, parameters: Parameter[], serialize: Record<string, string>): boolean {
  const mark = (/^[+?!]/.exec(operand)?.[0] ?? '') as keyof typeof PARAMETER_KINDS | '!';
  const [, name, text] = ASSIGNMENT.exec(operand.slice(mark.length)) ?? [];
  if (!name || existsSync(operand)) return false;
  if (mark === '!') serialize[name] = text;
  else parameters.push({ name: toName(name), kind: PARAMETER_KINDS[mark], text });
  return true;
}

function toName(name: string): string {
  return name.replace(/^xsl:/, `{${XSLT_NS}}`).replace(/^\{/, 'Q{');
}

function checkOutputOptions(serialize: Record<string, string>): void {
  try {
    parseOutputOptions(serialize);
  } catch (error) {
    throw error instanceof XPathError ? wrongCall(error.message, error.hint) : error;
  }
}

function assignOperands(command: CommandName, operands: readonly string[], xpath: string | undefined): Operands {
  if (command === 'validate') return { stylesheets: [], expression: undefined, sources: operands };
  if (command === 'why') {
    if (operands.length !== 3) throw wrongCall('jute why needs a stylesheet, a source and an expression');
    return { stylesheets: [operands[0]], sources: [operands[1]], expression: operands[2] };
  }
  const most = xpath !== undefined ? 0 : command === 'check' ? Infinity : command === 'xpath' ? 2 : 1;
  if (operands.length > most) throw wrongCall(`jute ${command} has no use for the argument ${operands[most]}`);
  if (operands.length === 0 && most > 0) {
    throw wrongCall(`jute ${command} needs ${command === 'xpath' ? 'an expression' : 'a stylesheet'}`);
  }
  if (command === 'xpath') return { stylesheets: [], expression: operands[0], sources: operands.slice(1) };
  return { stylesheets: operands, expression: xpath, sources: [] };
}

function assignFiles(operands: readonly string[], saxon: SaxonArguments, options: CallOptions): Operands {
  const { expression } = saxon;
  let { stylesheet } = saxon;
  const sources = [...operands];
  if (stylesheet !== undefined && (expression !== undefined || options.associated)) {
    throw wrongCall(`-xsl: cannot be used with ${options.associated ? '-a' : '-xp:'}`);
  }
  if (stylesheet === undefined && expression === undefined && !options.associated) {
    // Saxon has the source first, and so has `--json DATA STYLESHEET`.
    const isReversed = (saxon.used || options.json) && sources.length === 2 && isXsl(sources[1]) && !isXsl(sources[0]);
    stylesheet = isReversed ? sources.pop() : sources.shift();
    if (stylesheet === undefined) throw wrongCall('no stylesheet is given');
  }
  if (saxon.source !== undefined) sources.unshift(saxon.source);
  if (options.associated && sources.length === 0) throw wrongCall('no source is given to take the stylesheet from');
  if (expression !== undefined && sources.length > 1) throw wrongCall('-xp: takes only one source');
  if ([stylesheet, ...sources].filter((file) => file === '-').length > 1) {
    throw wrongCall('standard input can be read only once');
  }
  return { stylesheets: stylesheet === undefined ? [] : [stylesheet], expression, sources };
}

function isXsl(file: string): boolean {
  return /\.(xslt?|jute)$/i.test(file);
}

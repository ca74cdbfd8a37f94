import { delimiter } from 'node:path';
import { wrongCall } from '../../base/failures.js';

/** A command line of Saxon or xslt3, as Jute's own options. */
export interface SaxonArguments {
  /** Whether there was any of Saxon's options. */
  used: boolean;
  stylesheet?: string;
  source?: string;
  expression?: string;
  /** The file of -q:, and the text of -qs:. */
  query?: string;
  queryText?: string;
  update?: string;
  /** The file for -explain, or '' for standard error. */
  explain?: string;
  nogo?: boolean;
  /** The file for -export:. */
  export?: string;
  relocates?: boolean;
  /** Whether -warnings:fatal forbids recovery from an error. */
  isStrict?: boolean;
  /** Whether -xsiloc:off keeps -val from using the schemas that a source names. */
  ignoresSchemaLocation?: boolean;
  /** Whether -outval:recover makes invalid output a warning. */
  recoversOutput?: boolean;
  readonly options: string[];
}

/** Those that may stand without a colon and a value. */
const BARE = /^(it|a|xi|ea|t|T|TP|explain|nogo|l|p|u|val|sa)$/;
/** Those that tune Saxon itself, and leave the result as it is. */
const TUNING =
  /^(l|p|u|opt|quit|tree|versionmsg|warnings|ext|jit|relocate|xmlversion|sa|xsdversion|qversion|projection|stream)$/;
const UNSUPPORTED = /^(config|cr|init|m|or|r|T|target|traceout|x|y|mr|wrap)$/;

const FILE_SEPARATOR = delimiter === ':' ? /;|:(?!\/\/)/ : /;/;

/** Takes an argument if it is one of Saxon's options. */
export function takeSaxonOption(argument: string, saxon: SaxonArguments): boolean {
  const [, name, value] = (/^-([a-zA-Z]+)(?::([^]*))?$/.exec(argument) ?? []) as (string | undefined)[];
  if (name === undefined || (value === undefined && !BARE.test(name))) return false;
  saxon.used = true;
  const required = (): string => {
    if (!value) throw wrongCall(`-${name}: needs a value after the colon`);
    return value;
  };
  const isOn = (): boolean => choose(name, value ?? 'on', ['on', 'off']) === 'on';
  const each = (option: string, separator: RegExp): string[] =>
    required()
      .split(separator)
      .map((part) => `${option}=${part}`);
  const { options } = saxon;
  if (name === 'xsl') saxon.stylesheet = required();
  else if (name === 's' || name === 'json') {
    saxon.source = required();
    if (name === 'json') options.push('--json');
  } else if (name === 'xp') saxon.expression = required();
  else if (name === 'q') saxon.query = required();
  else if (name === 'qs') saxon.queryText = required();
  else if (name === 'update') saxon.update = choose(name, required(), ['on', 'off', 'discard']);
  else if (name === 'backup') options.push(...(isOn() ? ['--backup'] : []));
  else if (name === 'o') options.push(`--output=${required()}`);
  else if (name === 'it') options.push(`--initial-template=${value || 'xsl:initial-template'}`);
  else if (name === 'im') options.push(`--initial-mode=${required()}`);
  else if (name === 'lib') options.push(...each('--package', FILE_SEPARATOR));
  else if (name === 'catalog') options.push(...each('--catalog', /;/));
  else if (name === 'xsd') options.push(...each('--schema', FILE_SEPARATOR));
  else if (name === 'val') options.push(`--validation=${choose(name, value ?? 'strict', ['strict', 'lax'])}`);
  else if (name === 'xsiloc') saxon.ignoresSchemaLocation = !isOn();
  else if (name === 'outval') saxon.recoversOutput = value === 'recover';
  else if (name === 'now') options.push(`--now=${required()}`);
  else if (name === 'threads') options.push(`--jobs=${required()}`);
  else if (name === 'strip') {
    if (choose(name, required(), ['all', 'none', 'ignorable']) === 'all') options.push('--strip-space');
  } else if (name === 'a' || name === 'xi' || name === 'ea' || name === 't') {
    if (isOn()) options.push({ a: '--associated', xi: '--xinclude', ea: '--assertions', t: '--timing' }[name]);
  } else if (name === 'explain') saxon.explain = value ?? '';
  else if (name === 'export') saxon.export = required();
  else if (argument === '-relocate:on') saxon.relocates = true;
  else if (name === 'nogo') saxon.nogo = isOn();
  else if (name === 'T' && value === undefined) options.push('--trace');
  else if (name === 'TP') options.push(value ? `--profile-output=${value}` : '--profile');
  else if (argument === '-warnings:fatal') saxon.isStrict = true;
  else if (argument === '-warnings:silent') options.push('--no-warnings');
  else if (!TUNING.test(name) && argument !== '-dtd:off' && argument !== '-expand:on') {
    const isSaxons = UNSUPPORTED.test(name) || name === 'dtd' || name === 'expand';
    throw wrongCall(isSaxons ? `Saxon's option ${argument} is not supported` : `there is no option -${name}:`);
  }
  return true;
}

function choose(name: string, value: string, allowed: readonly string[]): string {
  if (allowed.includes(value)) return value;
  throw wrongCall(`-${name}: must be followed by ${allowed.join(' or ')}, but has "${value}"`);
}

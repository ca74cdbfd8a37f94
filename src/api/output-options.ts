import { XPathError } from '../base/error.js';
import { wrongCall } from '../base/failures.js';
import { didYouMean } from '../base/suggest.js';
import {
  INDENT_SPACES,
  INDENT_SPACES_KEYS,
  type OutputParameters,
  PARAMETER_NAMES,
  parseParameter,
} from '../serialize/parameters.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { OutputOptions } from './options.js';

const CLEARABLE = ['doctype-system', 'doctype-public', 'use-character-maps'];

/** The parameters of the option `output`. One that it clears is present, and undefined. */
export function parseOutputOptions(options: OutputOptions = {}): OutputParameters {
  const parameters: Record<string, unknown> = {};
  const known: readonly string[] = [...PARAMETER_NAMES, INDENT_SPACES];
  for (const [given, value] of Object.entries(options)) {
    const name = isIndentSpaces(given) ? INDENT_SPACES : given;
    if (!known.includes(name)) throw wrongCall(`there is no output parameter ${name}`, didYouMean(name, known));
    if (value === undefined) continue;
    if (value === '' && CLEARABLE.includes(name)) parameters[name] = undefined;
    else if (name === 'use-character-maps') parameters[name] = characterMap(value);
    else Object.assign(parameters, parseParameter(name as never, lexicalForm(value), NamespaceMap.EMPTY));
  }
  return parameters;
}

/** Saxon's command line writes a name as {uri}local. */
function isIndentSpaces(name: string): boolean {
  return name === 'xalan:indent-amount' || INDENT_SPACES_KEYS.includes(name.replace(/^\{/, 'Q{'));
}

function lexicalForm(value: OutputOptions[string]): string {
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  return Array.isArray(value) ? value.join(' ') : String(value);
}

function characterMap(value: OutputOptions[string]): Map<string, string> {
  const entries = typeof value === 'object' ? Object.entries(value) : undefined;
  if (entries?.every(([key, text]) => [...key].length === 1 && typeof text === 'string')) return new Map(entries);
  throw new XPathError('SEPM0016', "use-character-maps must be '', or an object from single characters to strings");
}

import { type Command, Option } from 'commander';
import { existsSync } from 'node:fs';
import type { Call, CallOptions, Parameter } from '../call.js';
import { wrongCall } from '../../base/failures.js';
import { toUrl } from '../run/operands.js';
import type { SaxonArguments } from './saxon.js';
import { append } from './values.js';

export const QUERY_HELP: string = `
Examples:
  jute query report.xq orders.xml year=2026
  jute query -e 'count(//item)' feeds/
  jute query --in-place -e 'delete nodes //draft' docs/

A command line of Saxon's Query works as it is, also without the word query:
  -q: -qs: -s: -o: -update: -backup: -explain -T -TP  NAME=STRING  +NAME=FILE  ?NAME=XPATH  !indent=yes`;

export function addQueryOptions(program: Command): void {
  program
    .optionsGroup('Query:')
    .option('-e, --expression <TEXT>', 'the query itself, in place of a file')
    .option('--module <NAMESPACE=FILE>', 'a library module; repeat it for several', append)
    .addOption(new Option('-i, --in-place', 'replace the files that the query updates').conflicts(['output', 'watch']))
    .option('--backup', 'keep each replaced file as FILE.bak');
}

export function hasSaxonQuery(argv: readonly string[]): boolean {
  return argv.some((argument) => /^-qs?:/.test(argument));
}

export function queryCall(
  operands: readonly string[],
  parameters: readonly Parameter[],
  given: CallOptions,
  saxon: SaxonArguments,
): Call {
  const sources = [...operands];
  const expression = given.expression ?? saxon.queryText;
  const forms = [given.expression, saxon.queryText, saxon.query, saxon.stylesheet, saxon.expression];
  if (forms.filter((form) => form !== undefined).length > 1 || (saxon.stylesheet ?? saxon.expression) !== undefined)
    throw wrongCall('give one query: a file, -e, -q: or -qs:');
  const file = saxon.query ?? (expression === undefined ? sources.shift() : undefined);
  if (file === undefined && expression === undefined)
    throw wrongCall('jute query needs a query', 'give a file, or its text after -e');
  if (file !== undefined && saxon.query === undefined && /[\s(<$]|^\/\//.test(file) && !existsSync(toUrl(file)))
    throw wrongCall(`there is no file ${file}`, 'give the text of a query after -e');
  if (saxon.source !== undefined) sources.unshift(saxon.source);
  if ([file, ...sources].filter((name) => name === '-').length > 1)
    throw wrongCall('standard input can be read only once');
  const inPlace = given.inPlace ?? (saxon.update === 'on' ? 'ifUpdating' : undefined);
  if (given.backup && inPlace === undefined && !saxon.used) throw wrongCall('--backup needs --in-place');
  if (inPlace !== undefined && given.watch) throw wrongCall('--watch cannot be used with -update:on');
  return {
    command: saxon.nogo ? 'check' : 'query',
    stylesheets: file === undefined ? [] : [file],
    expression,
    sources,
    parameters,
    options: {
      ...given,
      expression,
      inPlace,
      noout: given.noout || saxon.update === 'discard',
      isQuery: true,
      declaresXml: saxon.used,
      compatibility: undefined,
      missingDocuments: undefined,
    },
    now: new Date(),
    consumed: new Map(),
    stamps: inPlace && new Map(),
  };
}

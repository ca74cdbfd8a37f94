import { type Command, Option } from 'commander';
import { wrongCall } from '../../base/failures.js';
import type { CallOptions } from '../call.js';
import { addAccessOptions } from './access.js';
import { append, count, dateTime } from './values.js';

const POLICIES: readonly string[] = ['auto', 'require', 'never'];

const MORE_HELP = `
Example:
  jute validate --schema invoice.xsd --schema rules.sch invoices/

The exit status is 0 if every source is valid, 1 if any is invalid or cannot be read, 2 for a wrong call,
and 3 for a schema that is faulty or cannot be read.`;

export function addValidateOptions(program: Command): void {
  program
    .optionsGroup('Schemas:')
    .option('--schema <FILE>', 'an XSD or Schematron schema; repeat it to apply several', append)
    .option('--phase <ID>', 'the Schematron phase, or #ALL')
    .option('--functions <MODULE>', 'a JavaScript module whose default export holds functions for Schematron')
    .option('--use-schema-location', 'also load the schemas that a source names with xsi:schemaLocation')
    .optionsGroup('Report:')
    .addOption(new Option('--format <FORMAT>', 'its form').choices(['text', 'json', 'svrl']))
    .option('-o, --output <PATH>', 'write JSON or SVRL to this file, or for several sources this folder')
    .option('--max-errors <N>', 'stop at this many errors in a source', count)
    .option('--noout', 'print only the findings and the summary, on standard error')
    .option('--no-warnings', 'print no warnings')
    .optionsGroup('Sources:')
    .addOption(new Option('--stream [WHEN]', 'whether to read them piece by piece').choices(POLICIES))
    .option('--xinclude', 'expand xi:include')
    .option('--novalid', 'skip external DTDs');
  addAccessOptions(program, false);
  program
    .optionsGroup('General:')
    .option('--watch', 'run again whenever a file that was read changes')
    .option('--now <DATETIME>', 'the current dateTime, and the implicit timezone', dateTime)
    .option('-j, --jobs <N>', 'threads for several sources (default: one for each core)', count)
    .addHelpText('after', MORE_HELP);
}

/** xmllint's --stream has no value, and its --schematron is --schema. */
export function fromXmllint(argument: string, next: string | undefined): string {
  if (argument === '--stream' && !POLICIES.includes(next as string)) return '--stream=auto';
  return argument === '--schematron' ? '--schema' : argument;
}

export function checkValidateCall(sources: readonly string[], options: CallOptions): void {
  const { schema = [], useSchemaLocation, output = '-', format = 'text' } = options;
  if (schema.length === 0 && !useSchemaLocation) {
    throw wrongCall(
      'jute validate needs a schema',
      'give --schema FILE, or --use-schema-location for those that the source names',
    );
  }
  if (sources.length === 0) {
    throw wrongCall('jute validate needs a source', 'give a file, a folder, or - for standard input');
  }
  if ([...schema, ...sources].filter((file) => file === '-').length > 1) {
    throw wrongCall('standard input can be read only once');
  }
  if (output !== '-' && format === 'text') throw wrongCall('--output needs --format json or --format svrl');
  const stray = sources.find((source) => /\.(sch|xsd)$/i.test(source));
  // A schema may itself be a source, so only one that has other sources after it is taken for a slip.
  if (stray === sources[0] && /\.xml$/i.test(sources.at(-1) as string)) {
    throw wrongCall(`${stray} is given as a source`, `write --schema before each schema: --schema ${stray}`);
  }
}

import { Command, Option } from 'commander';
import manifest from '../../../package.json' with { type: 'json' };
import type { CallOptions, CommandName } from '../call.js';
import { addAccessOptions } from './access.js';
import { addValidateOptions } from './validate.js';
import { append, assign, count, dateTime } from './values.js';
import { addXsltprocOptions } from './xsltproc.js';
import { addQueryOptions, QUERY_HELP } from './query.js';

const USAGE: Record<CommandName, readonly [string, string]> = {
  transform: [
    '[options] STYLESHEET [SOURCE...] [NAME=VALUE...]',
    'Transforms XML with XSLT 1.0, 2.0 or 3.0. A SOURCE is a file, a folder, or - for standard input.',
  ],
  query: [
    '[options] (QUERY | -e TEXT) [SOURCE...] [NAME=VALUE...]',
    'Runs an XQuery 3.1 query, which may update. A SOURCE is a file, a folder, or - for standard input.',
  ],
  xpath: ['[options] EXPRESSION [SOURCE]', 'Evaluates an XPath 3.1 expression, and prints each item on a line.'],
  explain: [
    '[options] (STYLESHEET | QUERY)',
    'Prints the compiled tree of a stylesheet, a query or an XPath expression.',
  ],
  why: ['[options] STYLESHEET SOURCE XPATH', 'Tells which template rule fires for some nodes, and why.'],
  check: ['[options] (STYLESHEET | QUERY)...', 'Reports the static errors and warnings of stylesheets and queries.'],
  compile: [
    '[options] STYLESHEET -o FILE [NAME=VALUE...]',
    'Saves a stylesheet with its modules and static parameters as one compiled file, which serves in its place.',
  ],
  validate: [
    '--schema FILE [--schema FILE...] [options] SOURCE... [NAME=VALUE...]',
    'Checks XML against XML Schema 1.0 or 1.1 and ISO Schematron. A SOURCE is a file, a folder, or - for standard input.',
  ],
};

const MORE_HELP = `
Other commands:
  jute query QUERY [SOURCE...]     run an XQuery query, or update files
  jute xpath EXPRESSION [SOURCE]   evaluate an XPath expression
  jute explain STYLESHEET          print the compiled tree
  jute why STYLESHEET SOURCE XPATH which template rule fires, and why
  jute check STYLESHEET...         report static errors and warnings only
  jute compile STYLESHEET -o FILE  save the compiled stylesheet
  jute validate --schema FILE SOURCE...
                                   check sources against XSD and Schematron

A command line of Saxon or xslt3 works as it is, with --compatibility xslt3:
  -s: -xsl: -o: -it -im: -json: -a -lib: -catalog: -strip: -xi -ea -t -T -TP -explain -nogo -now: -xp:
  -val -val:lax -xsd: -sa -outval: -export:
  NAME=STRING  +NAME=FILE  ?NAME=XPATH  !indent=yes

The exit status is 0 for success, 1 for a stylesheet, source or run that fails, and 2 for a wrong call.`;

/** The options of one command. Only the command that is called is built. */
export function createProgram(name: CommandName): Command {
  const program = new Command(name === 'transform' ? 'jute' : `jute ${name}`)
    .usage(USAGE[name][0])
    .description(USAGE[name][1])
    .allowExcessArguments()
    .optionsGroup('Parameters:')
    // Commander has no option with two values, so these are read before it runs. They are here for the help.
    .option('--stringparam <NAME VALUE>', 'set a parameter to a string')
    .option('--param <NAME XPATH>', 'set a parameter to the value of an expression');
  if (name === 'validate') addValidateOptions(program);
  else addProgramOptions(program, name);
  return program.version(manifest.version, '-V, --version', 'print the version').helpOption('-h, --help', 'print this');
}

function addProgramOptions(program: Command, name: CommandName): void {
  const takesMany = name === 'transform' || name === 'query';
  const runs = takesMany || name === 'xpath' || name === 'why';
  if (name === 'query') addQueryOptions(program);
  if (name !== 'check') addOutputOptions(program, name);
  if (name === 'transform') addStartOptions(program);
  addCompileOptions(program, name);
  if (runs) addSourceOptions(program);
  if (runs || name === 'explain' || name === 'compile') {
    const validation = new Option('--validation <MODE>', 'validate the sources, and give their nodes types');
    program.addOption(validation.choices(['strict', 'lax']).conflicts('json'));
  }
  if (takesMany || name === 'xpath') {
    const named = new Option('--use-schema-location', 'validate with the schemas that a source names too');
    program.addOption(named.implies({ validation: 'strict' }));
  }
  if (takesMany || name === 'xpath') {
    const stream = new Option('--stream <WHEN>', 'whether to read them piece by piece');
    program.addOption(stream.choices(['auto', 'require', 'never']));
  }
  addAccessOptions(program, runs);
  if (name !== 'xpath') addDiagnosticOptions(program, name);
  if (name === 'transform') addXsltprocOptions(program);
  program.optionsGroup('General:').option('--watch', 'run again whenever a file that was read changes');
  if (runs) program.option('--now <DATETIME>', 'the current dateTime, and the implicit timezone', dateTime);
  if (takesMany) {
    program
      .option('-j, --jobs <N>', 'threads for a batch (default: one for each core)', count)
      .option('--timing', 'report the times, and how each source was read')
      .addHelpText('after', name === 'query' ? QUERY_HELP : MORE_HELP);
  }
  if (name === 'xpath') program.option('--timing', 'report the time, and how the source was read');
}

function addOutputOptions(program: Command, name: CommandName): void {
  const where =
    name === 'transform' || name === 'query' ? 'this file, or for several sources this folder' : 'this file';
  program.optionsGroup('Output:').option('-o, --output <PATH>', `write to ${where}`);
  if (name === 'explain' || name === 'why' || name === 'compile') return;
  program
    .option('--serialize <NAME=VALUE>', 'set a serialization parameter, such as indent=yes', assign)
    .option('--noout', 'discard the principal result');
}

function addDiagnosticOptions(program: Command, name: CommandName): void {
  const formats = name === 'explain' ? ['text', 'xml', 'json'] : ['text', 'json'];
  program.optionsGroup('Diagnostics:').addOption(new Option('--format <FORMAT>', 'their form').choices(formats));
  if (name === 'explain') {
    program
      .addOption(new Option('--phase <PHASE>', 'the tree to print').choices(['parsed', 'typeChecked', 'optimized']))
      .option('--template <NAME>', 'only what has this name or match attribute')
      .option('--line <[FILE:]N>', 'only what is at this line', place);
  } else if (name === 'why') program.option('--mode <NAME>', 'the mode, if not the default one');
  else if (name === 'compile') program.option('--no-warnings', 'print no warnings');
  else if (name === 'check') {
    program
      .option('--source <FILE>', 'a typical source, to check namespaces and ambiguous rules against')
      .option('--pedantic', 'keep the minor warnings about the other modules of a large stylesheet');
  } else {
    program
      .option('--trace', 'print each template and function as it is entered')
      .option('--profile', 'print the calls and the time of each template and function')
      .option('--profile-output <FILE>', 'write the profile to a file')
      .option('--coverage', 'print the templates and branches that never ran')
      .option('--lcov <FILE>', 'write the coverage as an lcov tracefile')
      .option('--no-warnings', 'print no warnings');
  }
}

function place(text: string): CallOptions['line'] {
  const colon = text.lastIndexOf(':');
  return {
    line: count(text.slice(colon + 1)),
    module: colon < 0 ? undefined : text.slice(0, colon).replace(/^(\.+\/)+/, ''),
  };
}

function addStartOptions(program: Command): void {
  program
    .optionsGroup('Where to start:')
    .addOption(new Option('--initial-template <NAME>', 'call this template').conflicts('initialMode'))
    .option('--initial-mode <NAME>', 'apply templates in this mode')
    .option('--associated', "give no STYLESHEET, and use the source's <?xml-stylesheet?>");
}

function addCompileOptions(program: Command, name: CommandName): void {
  const compatibility = new Option('--compatibility <LEVEL>', 'as xsltproc does, or exactly as XSLT 3.0 says');
  program.optionsGroup('Compiling:');
  if (name !== 'query') program.addOption(compatibility.choices(['xslt1', 'xslt3']));
  if (name === 'explain' || name === 'check')
    program
      .option('-e, --expression <TEXT>', 'the text of a query, in place of a file')
      .option('--module <NAMESPACE=FILE>', 'a library module of a query', append);
  if (name === 'explain') program.option('--xpath <EXPRESSION>', 'an expression, in place of a stylesheet');
  if (name !== 'transform' && name !== 'check' && name !== 'compile')
    program.option('-n, --namespace <PREFIX=URI>', 'bind a prefix', assign);
  if (name !== 'xpath' && name !== 'query') {
    program.option('--package <FILE>', 'a package for xsl:use-package', append);
    const streamability = new Option(
      '--streamability <POLICY>',
      'warn or fail where what is declared streamable is not',
    );
    program.addOption(streamability.choices(['fallback', 'strict']));
  }
  program.option('--schema <FILE>', 'an XSD schema, for imports and validation; repeat it for several', append);
  if (name === 'transform') program.option('--assertions', 'check xsl:assert');
  program.option('--functions <MODULE>', 'a JavaScript module whose default export holds extension functions');
  program.option('--no-optimize', 'leave out the rewrites that are made for speed');
  if (name === 'compile') program.option('--xincludestyle', 'expand xi:include in the stylesheet');
  const cache = new Option('--no-cache', 'neither read nor write the cache of compiled stylesheets');
  program.addOption(cache.hideHelp(name !== 'transform'));
}

function addSourceOptions(program: Command): void {
  program
    .optionsGroup('Sources:')
    .addOption(new Option('--json', 'read them as JSON').conflicts('html'))
    .option('--html', 'read them as HTML')
    .option('--xinclude', 'expand xi:include')
    .option('--novalid', 'skip external DTDs')
    .option('--strip-space', 'drop text that is only whitespace');
}

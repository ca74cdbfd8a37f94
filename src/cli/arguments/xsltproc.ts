import { type Command, InvalidArgumentError, Option } from 'commander';
import { wrongCall } from '../../base/failures.js';
import { canonicalEncoding } from '../../xml/encodings.js';

/** The flags that Jute has for xsltproc's sake. */
export function addXsltprocOptions(program: Command): void {
  const refuse = (flag: string, hint: string): void => {
    program.addOption(new Option(`--${flag}`).hideHelp()).on(`option:${flag}`, () => {
      throw wrongCall(`xsltproc's option --${flag} is not supported`, hint);
    });
  };
  program
    .optionsGroup('As in xsltproc:')
    .option('--encoding <NAME>', 'the encoding of the sources, whatever they declare', encoding)
    .option('--nodtdattr', 'give sources no default attributes from their DTDs')
    .option('--xincludestyle', 'expand xi:include in stylesheets')
    .option('--catalogs', 'add the XML catalogs in SGML_CATALOG_FILES')
    .option('--nowrite', 'write no file')
    .option('--nomkdir', 'make no folder')
    .option('--writesubtree <FOLDER>', 'write files only in this folder and below')
    .option('--huge', 'lift the limits documentDepth and entityExpansion')
    .option('--maxparserdepth <N>', 'the same as --limit documentDepth=N', whole)
    .option('--maxvars <N>', 'no effect, as variables have no limit', whole)
    .option('--seed-rand <N>', 'make math:random() repeatable', whole)
    .option('--load-trace', 'print the URL of all that is read')
    .option('--repeat', 'run each transformation 20 times, for timing')
    .addOption(new Option('-v, --verbose', 'the same as --trace').implies({ trace: true }))
    .addOption(new Option('--norman', 'the same as --profile').implies({ profile: true }));
  refuse('debug', 'to see the tree of a result, use --serialize indent=yes');
  refuse('dumpextensions', 'ask for one with function-available() or element-available()');
}

function whole(text: string): number {
  if (/^\d+$/.test(text)) return Number(text);
  throw new InvalidArgumentError('It must be a whole number.');
}

function encoding(name: string): string {
  if (canonicalEncoding(name) !== undefined) return name;
  throw new InvalidArgumentError('That encoding is not supported.');
}

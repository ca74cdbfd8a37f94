import type { Command } from 'commander';
import { append, appendFolders, assign, count, seconds } from './values.js';

export function addAccessOptions(program: Command, runs: boolean): void {
  program
    .optionsGroup('Access and limits:')
    .option('--catalog <FILE>', "an XML catalog, tried before the system's", append)
    .option('--path <FOLDERS>', 'where else to look for a file that is not found', appendFolders)
    .option('--allow-read <PLACE>', 'a folder or URL prefix that stylesheets and sources may also read', append)
    .option('--nonet', 'stay off the network, even if --allow-read names it')
    .option('--allow-env', 'let environment-variable() see the environment')
    .option('--limit <NAME=NUMBER>', 'set a limit, such as entityExpansion or outputSize', assign)
    .option('--timeout <SECONDS>', 'stop a run that takes longer', seconds);
  if (!runs) return;
  program
    .option('--allow-write <FOLDER>', 'where xsl:result-document and updates may also write', append)
    .option('--maxdepth <N>', 'the same as --limit recursion=N', count);
}

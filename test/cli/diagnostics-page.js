import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { workspace } from './helpers.js';

export const page = readFileSync(new URL('../../docs/diagnostics.md', import.meta.url), 'utf8');
export const COMMAND = /```console\n\$ jute (.*)\n([^]*?)```/g;

const listings = [...page.matchAll(/^`([\w.]+)`:\n\n```xml\n([^]*?)```/gm)];
export const files = Object.fromEntries(listings.map(([, name, text]) => [name, text]));

/** What a command prints for the files on the page, as if they were in /project. */
export function outputOf(command) {
  const { cwd, jute } = workspace(files);
  const { stdout, stderr } = jute(command);
  return (stdout + stderr).replaceAll(pathToFileURL(cwd).href, 'file:///project').replaceAll(cwd, '/project');
}

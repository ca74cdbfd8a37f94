import { fileURLToPath, pathToFileURL } from 'node:url';
import type { Reading } from '../../api/streaming/monitor.js';
import type { XPathError } from '../../base/error.js';
import type { Call } from '../call.js';
import { displayName } from '../output/files.js';

const WAYS: Readonly<Record<Reading['way'], string>> = {
  streamed: 'is streamed',
  projected: 'is projected',
  tree: 'is read as a tree',
};

/** What on the command line makes a source a tree, whatever the program does with it. */
export function whyTree({ command, options }: Call, hasSelectingParameter: boolean): string | undefined {
  if (options.stream === 'never') return 'streaming is turned off';
  if (options.json || options.html) return `${options.json ? 'JSON' : 'HTML'} is parsed as a whole`;
  if (options.xinclude) return 'XInclude needs the whole tree';
  if (options.stripSpace) return '--strip-space needs the whole tree';
  if (options.associated) return 'the source is read first, to find its stylesheet';
  if (options.repeat) return '--repeat uses the source again';
  if (command === 'xpath' && options.serialize?.method !== undefined) return 'an output method takes the whole result';
  return hasSelectingParameter ? 'a parameter selects from the source' : undefined;
}

/** For --timing: how a source is read, and why not in a better way. */
export function readingText({
  uri = '',
  way,
  whyNotStreamed,
  whyNotProjected,
}: Omit<Reading, 'length' | 'isDeclared'>): string {
  const lines = [`${uri === pathToFileURL('-').href ? 'Standard input' : nameOf(uri)} ${WAYS[way]}`];
  if (whyNotStreamed !== undefined) lines.push(`  not streamed: ${reasonText(whyNotStreamed)}`);
  if (whyNotProjected !== undefined) lines.push(`  not projected: ${reasonText(whyNotProjected)}`);
  return lines.join('\n');
}

function reasonText(reason: string | XPathError): string {
  if (typeof reason === 'string') return reason;
  const { message, location } = reason;
  return location?.uri === undefined ? message : `${message} (${nameOf(location.uri)}:${location.line})`;
}

export function nameOf(uri: string): string {
  return uri.startsWith('file:///') ? displayName(fileURLToPath(uri)) : uri;
}

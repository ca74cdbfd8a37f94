import { statSync } from 'node:fs';
import { resolve as resolvePath, join, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type { CompileOptions } from '../../api/options.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import type { Content } from '../../resources/finder.js';
import { compileAsync, formatError, XPathError } from '../index.js';
import type { PluginOptions } from './options.js';

export interface Problem {
  /** With its place, the line and a hint. */
  readonly text: string;
  /** One line. */
  readonly summary: string;
  readonly hint: string | undefined;
  /** The column counts from 0, as the bundlers' do. */
  readonly place?: {
    readonly file: string;
    readonly line: number;
    readonly column: number;
    readonly lineText?: string;
  };
}

/** What a stylesheet gives a bundler. */
export interface Built {
  /** A JavaScript module. Undefined if there are errors. */
  readonly code: string | undefined;
  /** The paths of the files that were read or sought, also by a compilation that failed. */
  readonly files: string[];
  readonly errors: Problem[];
  readonly warnings: Problem[];
}

export function filterOf({ include = /\.(xslt?|xss|jute)$/ }: PluginOptions): RegExp {
  // With these flags, a test would depend on the one before it.
  return new RegExp(include.source, include.flags.replace(/[gy]/g, ''));
}

export async function buildModule(path: string, { include: _, functions, ...options }: PluginOptions): Promise<Built> {
  const files = new Set([path]);
  const note = (uri: string | undefined): void => {
    const file = pathOf(uri);
    if (file !== undefined) files.add(file);
  };
  const warnings: Problem[] = [];
  const functionsPath = functions && resolvePath(functions);
  try {
    const stylesheet = await compileAsync(pathToFileURL(path), {
      ...options,
      functions: functionsPath ? await functionsOf(functionsPath) : undefined,
      onWarning: (warning: XPathError) => void warnings.push(problemOf(warning)),
      resolve: (url: URL) => (note(url.href), options.resolve?.(url)),
    });
    // A catalog or `resolve` may have led elsewhere.
    const { findings } = (stylesheet as CompiledStylesheet).origin;
    for (const [, answer] of findings.serves === 'never' ? findings.answers.values() : []) {
      if ('value' in answer) note((answer.value as Partial<Content> | undefined)?.uri);
    }
    const code = moduleOf(stylesheet.export(), functionsPath);
    return { code, files: [...files], errors: [], warnings };
  } catch (error) {
    if (!(error instanceof XPathError)) throw error;
    for (const { location } of error.errors) note(location?.uri);
    return { code: undefined, files: [...files], errors: error.errors.map(problemOf), warnings };
  }
}

async function functionsOf(path: string): Promise<CompileOptions['functions']> {
  // A module that has changed must be imported again.
  const url = `${pathToFileURL(path).href}?${statSync(path).mtimeMs}`;
  return ((await import(url)) as { default: CompileOptions['functions'] }).default;
}

function moduleOf(bytes: Uint8Array, functions: string | undefined): string {
  return [
    `import { compile } from 'jute-xslt';`,
    functions ? `import functions from ${JSON.stringify(functions)};` : 'const functions = undefined;',
    `const text = atob('${Buffer.from(bytes).toString('base64')}');`,
    'const bytes = new Uint8Array(text.length);',
    'for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);',
    'export default compile(bytes, { functions });',
  ].join('\n');
}

function problemOf(error: XPathError): Problem {
  const { code, message, hint, location } = error;
  const file = pathOf(location?.uri);
  return {
    text: formatError(error, { relativeTo: pathToFileURL(join(process.cwd(), sep)).href }),
    summary: `${code}: ${message}`,
    hint,
    place:
      location && file
        ? { file, line: location.line, column: location.column - 1, lineText: location.lineText }
        : undefined,
  };
}

/** That of an archive stands for its entries. */
function pathOf(uri: string | undefined): string | undefined {
  const url = uri?.replace(/^jar:(.*?)!\/.*/, '$1');
  return url?.startsWith('file:///') && !/%2f/i.test(url) ? fileURLToPath(url) : undefined;
}

import { dirname, join, resolve, sep } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { below } from '../../api/resources/access.js';
import type { TextSink } from '../../api/transform/stylesheet.js';
import { XPathError } from '../../base/error.js';
import { NODE_PLATFORM, realPath } from '../../node/platform.js';
import { createEncoder } from '../../serialize/encode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { CallOptions, Job } from '../call.js';
import { type ByteSink, displayName, OutputFiles } from './files.js';
import { type Terminal, writeToStandardError } from './terminal.js';

const NOWHERE: ByteSink = { write: () => {}, close: () => {} };
const STANDARD_ERROR: ByteSink = { ...NOWHERE, write: (bytes) => writeToStandardError(Buffer.from(bytes).toString()) };

/** Where the results of one job go. */
export class Destinations {
  /** What the href of an xsl:result-document is resolved against. */
  readonly baseUri: string;
  private readonly files: OutputFiles = new OutputFiles();
  private readonly folder: string;
  /** The file of the principal result. */
  private readonly path: string | undefined;

  constructor(
    private readonly job: Job,
    private readonly options: CallOptions,
    private readonly terminal: Terminal,
  ) {
    const { output } = job;
    this.path = output === undefined || output === '-' || output === '/dev/stdout' ? undefined : resolve(output);
    const isDevice = this.path !== undefined && ['/dev', '/dev/fd'].includes(dirname(this.path));
    const base = isDevice ? undefined : this.path;
    this.folder = base === undefined ? process.cwd() : dirname(base);
    this.baseUri = pathToFileURL(base ?? join(this.folder, sep)).href;
  }

  /** Runs something that opens results. The files appear only if it succeeds. */
  deliver(produce: () => void): void {
    try {
      produce();
      this.files.commit();
    } finally {
      this.files.close();
    }
  }

  /** The principal result has no URI. */
  open(uri: string | undefined, parameters: OutputParameters): TextSink {
    const encode = createEncoder(parameters);
    let sink: ByteSink | undefined;
    if (uri !== undefined) sink = this.files.open(this.permittedPath(uri));
    else if (this.options.noout) sink = NOWHERE;
    else if (!this.job.addsExtension) sink = this.openPrincipal();
    return {
      write: (chunk) => (sink ??= this.openInFolder(extensionOf(parameters, chunk))).write(encode(chunk)),
      close: () => sink?.close(),
    };
  }

  /** Makes some text the principal result. */
  print(text: string): void {
    const sink = this.open(undefined, {});
    sink.write(text);
    sink.close();
  }

  private openPrincipal(): ByteSink {
    const { path, terminal } = this;
    if (path === undefined) return { write: (bytes) => terminal.write(bytes), close: () => terminal.end() };
    return path === '/dev/stderr' ? STANDARD_ERROR : this.files.open(path);
  }

  private openInFolder(extension: string): ByteSink {
    const path = `${this.path}.${extension}`;
    const { source } = this.job;
    if (source === undefined || realPath(path) !== realPath(resolve(source))) return this.files.open(path);
    throw new XPathError('JUTE0020', `the result would replace its own source, ${source}`, {
      hint: 'give --output another folder',
      fatal: true,
    });
  }

  private permittedPath(uri: string): string {
    const url = URL.canParse(uri) ? new URL(uri) : undefined;
    if (url?.protocol !== 'file:' || url.host !== '' || /%2f|%00|%(?![\da-f]{2})/i.test(url.pathname)) {
      throw new XPathError('JUTE0021', `cannot write ${uri}: it is not the URL of a local file`);
    }
    const path = fileURLToPath(url);
    const target = NODE_PLATFORM.canonical(url);
    const folders = [this.folder, ...(this.options.allowWrite ?? [])];
    const isAllowed = (folder: string): boolean =>
      below(folder.startsWith('file:') ? new URL(folder) : pathToFileURL(folder), NODE_PLATFORM)(target);
    if (folders.some(isAllowed)) return path;
    throw new XPathError('JUTE0021', `writing ${displayName(path)} is not allowed: it leads out of ${this.folder}`, {
      hint: 'allow its folder with --allow-write',
    });
  }
}

/** Where the stylesheet names no method, the start of the result shows which one was chosen. */
function extensionOf({ method }: OutputParameters, start: string): string {
  if (method === 'text' || method === 'adaptive') return 'txt';
  if (method === 'html' || method === 'xhtml' || method === 'json') return method;
  return method === undefined && /^\s*(<!--[^]*?-->\s*)*<(!DOCTYPE )?html\b/i.test(start) ? 'html' : 'xml';
}

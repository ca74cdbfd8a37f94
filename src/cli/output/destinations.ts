import { dirname, extname, join, resolve, sep } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { TextSink } from '../../api/transform/destinations.js';
import { XPathError } from '../../base/error.js';
import { printable } from '../../base/printable.js';
import { realPath } from '../../node/platform.js';
import { createEncoder } from '../../serialize/encode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { CallOptions, Job } from '../call.js';
import type { Registry } from './claims.js';
import { isInteractive } from './console.js';
import { writing } from './descriptors.js';
import { type ByteSink, OutputFiles } from './files.js';
import { descriptorOf, identityOf } from './links.js';
import { pathOf, permittedPath, requireWritable } from './permission.js';
import type { Terminal } from './terminal.js';
import { decodeXml } from '../../xml/decode.js';
import { wrongCall } from '../../base/failures.js';

const NOWHERE: ByteSink = { write: () => {}, close: () => {} };

/** Where the results of one job go. */
export class Destinations {
  /** What the href of an xsl:result-document is resolved against. */
  readonly baseUri: string;
  private readonly files: OutputFiles;
  private readonly folder: string;
  /** The file of the principal result. */
  private readonly path: string | undefined;

  constructor(
    private readonly job: Job,
    private readonly options: CallOptions,
    private readonly terminal: Terminal,
  ) {
    const { output } = job;
    const descriptor = output === undefined || output === '-' ? 1 : descriptorOf(output);
    this.files = new OutputFiles(terminal);
    this.path = descriptor === 1 ? undefined : descriptor === undefined ? resolve(output as string) : output;
    const isDevice = descriptor !== undefined || ['/dev', '/dev/fd'].includes(dirname(this.path as string));
    const base = isDevice ? undefined : this.path;
    this.folder = base === undefined ? process.cwd() : dirname(base);
    this.baseUri = pathToFileURL(base ?? join(this.folder, sep)).href;
  }

  /** Runs something that opens results. The files appear only if it succeeds. */
  deliver(produce: () => void, registry?: Registry): void {
    try {
      produce();
      this.files.commit(registry && ((files) => registry({ source: this.job.source, files })));
    } finally {
      this.files.close();
    }
  }

  /** The principal result has no URI. */
  open(uri: string | undefined, parameters: OutputParameters): TextSink {
    const encode = createEncoder(parameters);
    let sink: ByteSink | undefined;
    if (uri !== undefined) sink = this.openFile(permittedPath(uri, this.folder, this.options), uri);
    else if (this.options.noout) sink = NOWHERE;
    else if (!this.job.addsExtension) sink = this.openPrincipal();
    return {
      write: (chunk) => {
        sink ??= this.openInFolder(extensionOf(parameters, chunk));
        // In another encoding, the bytes of a harmless character could be a command to the terminal.
        sink.write(sink.isTerminal ? Buffer.from(printable(chunk)) : encode(chunk));
      },
      close: () => sink?.close(),
    };
  }

  /** Makes a report the principal result. It may have colours, so the caller makes the rest of it printable. */
  print(text: string, extension: string = 'txt'): void {
    const sink = this.job.addsExtension ? this.openInFolder(extension) : this.openPrincipal();
    sink.write(Buffer.from(text));
    sink.close();
  }

  /** Makes the content of an XML file the principal result. */
  printFile(bytes: Uint8Array): void {
    if (this.options.noout) return;
    const sink = this.job.addsExtension
      ? this.openInFolder(extname(this.job.source ?? '').slice(1) || 'xml')
      : this.openPrincipal();
    sink.write(sink.isTerminal ? Buffer.from(printable(decodeXml(bytes, undefined, undefined))) : bytes);
    sink.close();
  }

  printBinary(bytes: Uint8Array): void {
    const sink = this.openPrincipal();
    if (sink.isTerminal)
      throw wrongCall('a compiled stylesheet is not text, and is not written to a terminal', 'give -o a file');
    sink.write(bytes);
    sink.close();
  }

  /** The path of a file that an update may replace. A source may lie anywhere, as the command line names it. */
  replaceable(uri: string, isSource: boolean): string {
    return isSource ? pathOf(uri) : permittedPath(uri, this.folder, this.options);
  }

  replace(path: string, bytes: Uint8Array): void {
    const sink = this.openFile(path, undefined);
    sink.write(bytes);
    sink.close();
  }

  private openPrincipal(): ByteSink {
    const { path, terminal } = this;
    if (path !== undefined) return this.openFile(path, undefined);
    return { isTerminal: isInteractive(1), write: (bytes) => terminal.write(bytes), close: () => terminal.end() };
  }

  private openInFolder(extension: string): ByteSink {
    const path = `${this.path}.${extension}`;
    const { source } = this.job;
    const identity = (file: string): string => writing(path, () => identityOf(realPath(file)));
    if (source === undefined || identity(path) !== identity(resolve(source))) return this.openFile(path, undefined);
    throw new XPathError('JUTE0020', `the result would replace its own source, ${source}`, {
      hint: 'give --output another folder',
      fatal: true,
    });
  }

  private openFile(path: string, uri: string | undefined): ByteSink {
    if (descriptorOf(path) === undefined) requireWritable(path, this.options);
    return this.files.open(path, uri);
  }
}

/** Where the stylesheet names no method, the start of the result shows which one was chosen. */
function extensionOf({ method }: OutputParameters, start: string): string {
  if (method === 'text' || method === 'adaptive') return 'txt';
  if (method === 'html' || method === 'xhtml' || method === 'json') return method;
  return method === undefined && /^\s*(<!--[^]*?-->\s*)*<(!DOCTYPE )?html\b/i.test(start) ? 'html' : 'xml';
}

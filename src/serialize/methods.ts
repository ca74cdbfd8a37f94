import type { Receiver } from '../tree/receiver.js';
import { Draft } from './indent/draft.js';
import { Indenter } from './indent/indenter.js';
import { Layout } from './indent/layout.js';
import { Xslt1HtmlIndenter, Xslt1XmlIndenter } from './indent/xslt1-indenters.js';
import { HtmlEmitter } from './markup/html-emitter.js';
import { Dialect } from './markup/html-names.js';
import { HtmlPreparer } from './markup/html-preparer.js';
import type { MarkupEmitter } from './markup/markup-emitter.js';
import { XhtmlEmitter } from './markup/xhtml-emitter.js';
import { Xhtml1Adapter } from './markup/xhtml1-adapter.js';
import { XmlEmitter } from './markup/xml-emitter.js';
import type { Settings } from './settings.js';
import type { ChunkWriter } from './sink.js';
import { TextEmitter } from './text-emitter.js';

/** The chain of receivers for the xml, xhtml, html or text method. It has written everything after `endDocument`. */
export function openMethod(method: string, settings: Settings, writer: ChunkWriter): Receiver {
  if (method === 'text') return new TextEmitter(settings, writer);
  // xsltproc knows XHTML 1.0 by its document type, and so keeps browsers from reading <script/> as a start tag.
  const isXhtml = method === 'xhtml' || (method === 'xml' && settings.xslt1 && hasXhtmlDoctype(settings));
  if (method !== 'html' && !isXhtml) {
    if (method !== 'xml') {
      settings.fail('SEPM0016', `the output method ${method} is not supported`, 'use xml, xhtml, html, text or json');
    }
    return openMarkup(settings, writer, undefined);
  }
  const dialect = new Dialect(isXhtml, settings.isHtml5(method));
  const preparer = new HtmlPreparer(openMarkup(settings, writer, dialect), settings, dialect);
  return method === 'xml' ? new Xhtml1Adapter(preparer) : preparer;
}

function hasXhtmlDoctype({ parameters }: Settings): boolean {
  return (
    /^http:\/\/www\.w3\.org\/TR\/xhtml1\/DTD\/xhtml1-\w+\.dtd$/.test(parameters['doctype-system'] ?? '') ||
    /^-\/\/W3C\/\/DTD XHTML 1\.0 /.test(parameters['doctype-public'] ?? '')
  );
}

function openMarkup(settings: Settings, writer: ChunkWriter, dialect: Dialect | undefined): Receiver {
  const { parameters } = settings;
  const isHtml = dialect?.isXhtml === false;
  const indentsByDefault = settings.xslt1 ? isHtml : dialect !== undefined;
  if (!(parameters.indent ?? indentsByDefault)) return createEmitter(settings, writer, dialect);
  const layout = new Layout(settings, dialect);
  if (!settings.xslt1) {
    const hasDeclaration = !isHtml && !parameters['omit-xml-declaration'];
    return new Indenter(createEmitter(settings, writer, dialect), layout, hasDeclaration);
  }
  const draft = new Draft(writer);
  const emitter = createEmitter(settings, draft, dialect);
  return new (isHtml ? Xslt1HtmlIndenter : Xslt1XmlIndenter)(emitter, layout, draft);
}

function createEmitter(settings: Settings, writer: ChunkWriter, dialect: Dialect | undefined): MarkupEmitter {
  if (dialect === undefined) return new XmlEmitter(settings, writer);
  return new (dialect.isXhtml ? XhtmlEmitter : HtmlEmitter)(settings, writer, dialect);
}

import { isAllSpace } from '../base/characters.js';
import { XHTML_NS } from '../base/namespaces.js';
import type { NamespaceMap } from '../tree/namespace-map.js';
import type { XNode } from '../tree/node.js';
import type { QName } from '../tree/qname.js';
import type { AttributeList, Escaping, Receiver } from '../tree/receiver.js';
import { openMethod } from './methods.js';
import { EXPLICIT_RESULT, type ResultParameters } from './parameters.js';
import type { OutputParameters } from './parameters.js';
import { type SerializerOptions, Settings } from './settings.js';
import { Sink } from './sink.js';

/** Serializes one document. Where no method is given, the start of the document chooses it (XSLT 3.0 §26). */
export class Serializer implements Receiver {
  /** The method in use. Until a default has been chosen, it is xml. */
  method: string;
  private readonly sink: Sink;
  /** Undefined until the method is known. */
  private next: Receiver | undefined = undefined;
  /** What came before the method was known. */
  private readonly prolog: ((receiver: Receiver) => void)[] = [];

  constructor(private readonly settings: Settings) {
    this.sink = new Sink(settings.options, settings.deadline);
    this.method = settings.parameters.method ?? 'xml';
  }

  startDocument(): void {}

  endDocument(): void {}

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    (this.next ?? this.open(name)).startElement(name, namespaces, attributes);
  }

  delegate(): Receiver | undefined {
    return this.next;
  }

  endElement(): void {
    (this.next as Receiver).endElement();
  }

  text(text: string, escaping: Escaping): void {
    if (this.next !== undefined) this.next.text(text, escaping);
    else this.startWithText(text, escaping);
  }

  comment(text: string): void {
    this.leaf((receiver) => receiver.comment(text));
  }

  processingInstruction(target: QName, data: string): void {
    this.leaf((receiver) => receiver.processingInstruction(target, data));
  }

  /** Ends the output, and gives what was not handed to `write`. */
  finish(): string {
    const { xslt1, parameters } = this.settings;
    // xsltproc writes nothing at all for an empty result, and ends a file that has a declaration with a new line.
    if (xslt1 && this.next === undefined && this.prolog.length === 0) return '';
    (this.next ?? this.open(undefined)).endDocument();
    if (xslt1 && this.method === 'xml' && parameters.indent === undefined && !parameters['omit-xml-declaration']) {
      this.sink.write('\n');
    }
    return this.sink.finish();
  }

  private startWithText(text: string, escaping: Escaping): void {
    if (!isAllSpace(text)) this.open(undefined);
    this.leaf((receiver) => receiver.text(text, escaping));
  }

  private leaf(event: (receiver: Receiver) => void): void {
    if (this.next !== undefined) event(this.next);
    else if (this.settings.parameters.method !== undefined) event(this.open(undefined));
    else this.prolog.push(event);
  }

  private open(firstElement: QName | undefined): Receiver {
    const { parameters, options, xslt1 } = this.settings;
    if (parameters.method === undefined && firstElement !== undefined) {
      const { uri, local } = firstElement;
      const allowsXhtml = (parameters as ResultParameters)[EXPLICIT_RESULT] ?? !(xslt1 || options.backwardsCompatible);
      if (uri === '' && local.toLowerCase() === 'html') this.method = 'html';
      else if (uri === XHTML_NS && local === 'html' && allowsXhtml) this.method = 'xhtml';
    }
    const next = (this.next = openMethod(this.method, this.settings, this.sink));
    for (const event of this.prolog) event(next);
    return next;
  }
}

/** One node as a string, for the methods that embed nodes in other syntax. */
export function serializeNode(node: XNode, parameters: OutputParameters, options: SerializerOptions = {}): string {
  const serializer = new Serializer(new Settings(parameters, options));
  node.copyTo(serializer);
  return serializer.finish();
}

import { isAllSpace } from '../../base/characters.js';
import type { QName } from '../../tree/qname.js';
import type { AttributeList } from '../../tree/receiver.js';
import type { Settings } from '../settings.js';
import type { ChunkWriter } from '../sink.js';
import { illegalInXml, xmlEscapers } from './escapers.js';
import { MarkupEmitter, Pending } from './markup-emitter.js';
import { type Tags, tagsOf } from './tags.js';

const CONTROL_10 = /[\0-\x08\x0b\x0c\x0e-\x1f]/;
const CONTROL_11 = /[\0-\x08\x0b\x0c\x0e-\x1f\x7f-\x84\x86-\x9f]/;

/** The xml output method (Serialization 3.1 §5). */
export class XmlEmitter extends MarkupEmitter {
  protected hasElement: boolean = false;
  /** Whether text other than whitespace stands outside all elements. */
  protected hasText: boolean = false;
  private readonly version: string;
  private readonly declaration: string;

  constructor(settings: Settings, writer: ChunkWriter) {
    const version = xmlVersion(settings);
    super(settings, xmlEscapers(settings, version), writer);
    this.version = version;
    this.undeclaresPrefixes = version !== '1.0' && settings.parameters['undeclare-prefixes'] === true;
    this.out = this.declaration = xmlDeclaration(settings, version);
  }

  endElement(): void {
    this.endXmlElement();
  }

  comment(text: string): void {
    this.write(`<!--${this.literal(text, 'a comment')}-->`);
  }

  processingInstruction(target: QName, data: string): void {
    this.settings.checkName(target);
    this.write(`<?${target.local}${data === '' ? '' : ' '}${this.literal(data, 'a processing instruction')}?>`);
  }

  protected writeAttributes(_element: Tags, attributes: AttributeList): Pending {
    const { names, values, escapings } = attributes;
    let out = this.out + tagsOf(names[0]).attribute + this.attributeValue(values[0], escapings[0]);
    for (let i = 1; i < attributes.count; i++) {
      out = out + tagsOf(names[i]).nextAttribute + this.attributeValue(values[i], escapings[i]);
    }
    this.out = out;
    return Pending.QuoteAndBracket;
  }

  protected startOutermostElement(tags: Tags): void {
    if (this.hasElement) return this.requireDocument('more than one outermost element');
    this.hasElement = true;
    const { 'doctype-public': publicId, 'doctype-system': systemId } = this.settings.parameters;
    if (systemId) this.writeDoctypeLine(tags.name.lexical, publicId, systemId);
  }

  protected writeDoctypeLine(name: string, publicId?: string, systemId?: string): void {
    if (this.out === this.declaration && this.out.endsWith('>')) this.out += '\n';
    this.writeDoctype(name, publicId, systemId);
  }

  protected noteOutermostText(text: string): void {
    if (this.hasText || isAllSpace(text)) return;
    this.hasText = true;
    this.requireDocument('text outside the outermost element');
  }

  private requireDocument(fault: string): void {
    const { 'doctype-system': systemId, standalone = 'omit' } = this.settings.parameters;
    if (!systemId && standalone === 'omit') return;
    const parameter = systemId ? 'doctype-system' : 'standalone';
    this.settings.fail('SEPM0004', `${parameter} needs a well-formed document, but the result has ${fault}`);
  }

  private literal(text: string, where: string): string {
    const control = (this.version === '1.0' ? CONTROL_10 : CONTROL_11).exec(text);
    if (control !== null) throw illegalInXml(control[0].charCodeAt(0), where, this.version);
    return this.settings.encodable(text, where);
  }
}

function xmlVersion(settings: Settings): string {
  const { version = '1.0', 'undeclare-prefixes': undeclares } = settings.parameters;
  if (version === '1.1') return version;
  if (version !== '1.0') settings.fail('SESU0013', `XML version ${version} is not supported`, 'use 1.0 or 1.1');
  if (undeclares) settings.fail('SEPM0010', 'undeclare-prefixes needs XML version 1.1, but the version is 1.0');
  return '1.0';
}

function xmlDeclaration(settings: Settings, version: string): string {
  const { parameters, xslt1 } = settings;
  const { standalone = 'omit' } = parameters;
  if (parameters['omit-xml-declaration']) {
    if (standalone !== 'omit') settings.fail('SEPM0009', 'standalone needs the XML declaration, which is omitted');
    if (version !== '1.0' && parameters['doctype-system']) {
      settings.fail('SEPM0009', `a document in XML ${version} needs the XML declaration, which is omitted`);
    }
    return '';
  }
  let declaration = `<?xml version="${version}"`;
  if (!xslt1 || parameters.encoding !== undefined) declaration += ` encoding="${settings.encoding}"`;
  if (standalone !== 'omit') declaration += ` standalone="${standalone ? 'yes' : 'no'}"`;
  return declaration + (xslt1 ? '?>\n' : '?>');
}

import type { XPathError } from '../base/error.js';
import { XML_NS } from '../base/namespaces.js';
import { TreeBuilder } from '../tree/builder.js';
import { NamespaceMap } from '../tree/namespace-map.js';
import type { XNode } from '../tree/node.js';
import { XML_LANG } from '../tree/node.js';
import { QName } from '../tree/qname.js';
import type { Receiver } from '../tree/receiver.js';
import { AttributeList, Escaping } from '../tree/receiver.js';
import type { SchematronRule } from './components.js';
import { SVRL_NS } from './namespaces.js';
import { messageOfFailure, svrlNameOf } from './running/finding.js';
import type { SchematronReport, Activation, Failure } from './running/outcome.js';
import { Positions } from './running/positions.js';

type SvrlAttributes = Readonly<Record<string, string | undefined>>;

const NAMESPACES = NamespaceMap.of([['svrl', SVRL_NS]]);
const LANGUAGE = QName.interned('xml', XML_NS, 'lang');

/**
 * Sends the report of some schemas on one document, as one document of SVRL (ISO Schematron, annex D).
 * @param others findings from elsewhere, as from XSD, which come first as the failed asserts of a pattern of their own
 */
export function writeSvrl(
  receiver: Receiver,
  reports: readonly SchematronReport[],
  others: readonly XPathError[] = [],
): void {
  const writer = new SvrlWriter(receiver);
  const schema = reports.at(0)?.schema;
  const attributes = {
    title: schema?.title,
    phase: schema?.phase,
    schemaVersion: schema?.node.attribute('schemaVersion'),
  };
  receiver.startDocument();
  writer.element('schematron-output', attributes, () => {
    const namespaces = reports.reduce((all, report) => all.inherit(report.schema.namespaces), NamespaceMap.EMPTY);
    for (const [prefix, uri] of namespaces.entries()) writer.element('ns-prefix-in-attribute-values', { prefix, uri });
    if (others.length > 0 || reports.length === 0) writer.others(others);
    for (const { activations } of reports) activations.forEach((activation) => writer.activation(activation));
  });
  receiver.endDocument();
}

/** `writeSvrl`, to a tree. */
export function svrlOf(reports: readonly SchematronReport[], others?: readonly XPathError[]): XNode {
  const builder = new TreeBuilder(undefined);
  writeSvrl(builder, reports, others);
  return builder.finish();
}

class SvrlWriter {
  private readonly positions = new Positions();
  private readonly attributes = new AttributeList();
  private readonly names = new Map<string, QName>([['xml:lang', LANGUAGE]]);
  private readonly indents: string[] = [];
  private depth: number = 0;

  constructor(private readonly receiver: Receiver) {}

  activation({ pattern, document, events }: Activation): void {
    this.element('active-pattern', { ...copied(pattern.node, 'id', 'role'), name: pattern.title, documents: document });
    for (const event of events) {
      if ('assertion' in event) this.failure(event);
      else this.firedRule(event);
    }
  }

  others(findings: readonly XPathError[]): void {
    this.element('active-pattern', { name: 'XML and XML Schema' });
    this.element('fired-rule', { context: '/' });
    for (const { code, path, severity, message } of findings) {
      this.element('failed-assert', { id: code, location: path ?? '/', test: code, role: severity }, () =>
        this.text(message),
      );
    }
  }

  private firedRule({ context, node }: Pick<SchematronRule, 'context' | 'node'>): void {
    const [id, role, flag] = [node.attribute('id'), node.attribute('role'), node.attribute('flag')];
    this.element('fired-rule', { context, id, role, flag });
  }

  private failure(failure: Failure): void {
    const { assertion, node, texts, error } = failure;
    const { id, test, role, flag } = assertion;
    const location = this.positions.xpathOf(node);
    // SVRL has no element for an error, and no reader should take this for a warning or a success.
    if (error !== undefined) {
      return this.element('failed-assert', { id, location, test, role: 'error', flag: 'fatal' }, () =>
        this.text(messageOfFailure(failure)),
      );
    }
    this.element(svrlNameOf(assertion), { id, location, test, role, flag }, () => {
      assertion.attachments.forEach((attachment, i) => {
        const own = attachment.kind === 'property' ? copied(attachment.node, 'role', 'scheme') : {};
        this.element(`${attachment.kind}-reference`, { [attachment.kind]: attachment.id, ...own }, () =>
          this.text(texts[i + 1], attachment.node),
        );
      });
      this.text(texts[0], assertion.node);
    });
  }

  private text(content: string | XNode, source?: XNode): void {
    this.start('text', source ? { 'xml:lang': languageOf(source), ...copied(source, 'see', 'icon', 'fpi') } : {});
    if (typeof content !== 'string') content.copyTo(this.receiver, { inherited: NAMESPACES, copyAll: false });
    else if (content !== '') this.receiver.text(content, Escaping.Needed);
    this.receiver.endElement();
  }

  /** It is indented here, as a serializer would also indent the markup in a text. */
  element(local: string, attributes: SvrlAttributes, content?: () => void): void {
    this.start(local, attributes);
    if (content !== undefined) {
      this.depth++;
      content();
      this.depth--;
      this.indent();
    }
    this.receiver.endElement();
  }

  private start(local: string, given: SvrlAttributes): void {
    const { attributes } = this;
    if (this.depth > 0) this.indent();
    attributes.count = 0;
    for (const name in given) {
      const value = given[name];
      if (value !== undefined) attributes.add(this.name('', name), value, Escaping.Needed);
    }
    this.receiver.startElement(this.name('svrl', local), NAMESPACES, attributes);
  }

  private indent(): void {
    this.receiver.text((this.indents[this.depth] ??= `\n${'  '.repeat(this.depth)}`), Escaping.Needed);
  }

  /** No element has the name of an attribute. */
  private name(prefix: string, local: string): QName {
    let name = this.names.get(local);
    if (name === undefined) this.names.set(local, (name = QName.interned(prefix, prefix && SVRL_NS, local)));
    return name;
  }
}

function copied(node: XNode, ...attributes: string[]): SvrlAttributes {
  return Object.fromEntries(attributes.map((attribute) => [attribute, node.attribute(attribute)]));
}

function languageOf(start: XNode): string | undefined {
  let node: XNode | undefined = start;
  while (node !== undefined && node.attribute(XML_LANG) === undefined) node = node.parent;
  return node?.attribute(XML_LANG);
}

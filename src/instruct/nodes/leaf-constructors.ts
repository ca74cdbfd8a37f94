import { isNCName, trimSpace } from '../../base/characters.js';
import { XML_NS, XMLNS_NS } from '../../base/namespaces.js';
import type { Expression } from '../../expr/core/expression.js';
import { type Operand, Role } from '../../expr/core/operand.js';
import { NodeKind } from '../../tree/kinds.js';
import { QName } from '../../tree/qname.js';
import { SimpleNodeConstructor, type Writer } from './simple-node-constructor.js';

/** xsl:comment. */
export class Comment extends SimpleNodeConstructor {
  readonly name: string = 'comment';
  protected readonly kind: NodeKind = NodeKind.Comment;

  /** A comment cannot hold "--" or end in "-", so a space goes after such a hyphen (XSLT 3.0 §11.8). */
  protected override checkContent(text: string): string {
    return text.replace(/-(?=-|$)/g, '- ');
  }

  protected override elaborateWriter(): Writer {
    return (text, out) => out.comment(text);
  }
}

/** xsl:processing-instruction. */
export class ProcessingInstruction extends SimpleNodeConstructor {
  readonly name: string = 'processingInstruction';
  protected readonly kind: NodeKind = NodeKind.ProcessingInstruction;
  private readonly target: Operand;

  constructor(
    target: Expression,
    content: Expression,
    private readonly baseUri: string | undefined,
  ) {
    super(content);
    this.target = this.operand(target, Role.Absorption, 'name');
  }

  protected override checkContent(text: string): string {
    return text.replace(/^[ \t\r\n]+/, '').replaceAll('?>', '? >');
  }

  protected override elaborateWriter(): Writer {
    const targetOf = this.fromTemplates([this.target], ([text = '']) => {
      const target = trimSpace(text);
      if (isNCName(target) && target.toLowerCase() !== 'xml') return new QName('', '', target);
      throw this.error('XTDE0890', `"${text}" cannot be the name of a processing instruction`);
    });
    return (text, out, context) => out.processingInstruction(targetOf(context), text, this.baseUri);
  }
}

/** xsl:namespace. */
export class NamespaceConstructor extends SimpleNodeConstructor {
  readonly name: string = 'namespace';
  protected readonly kind: NodeKind = NodeKind.Namespace;
  private readonly prefix: Operand;

  constructor(prefix: Expression, content: Expression) {
    super(content);
    this.prefix = this.operand(prefix, Role.Absorption, 'name');
  }

  protected override checkContent(uri: string): string {
    if (uri === '') throw this.error('XTDE0930', 'the URI of a namespace node cannot be empty');
    if (uri === XMLNS_NS) throw this.error('XTDE0905', `"${uri}" cannot be the URI of a namespace`);
    return uri;
  }

  protected override elaborateWriter(): Writer {
    const prefixOf = this.fromTemplates([this.prefix], ([text = '']) => {
      const prefix = trimSpace(text);
      if (prefix === '' || (isNCName(prefix) && prefix !== 'xmlns')) return prefix;
      throw this.error('XTDE0920', `"${text}" cannot be a namespace prefix`);
    });
    return (uri, out, context) => {
      const prefix = prefixOf(context);
      if ((prefix === 'xml') !== (uri === XML_NS)) {
        throw this.error('XTDE0925', `the prefix xml and ${XML_NS} can be bound only to each other`);
      }
      out.namespace(prefix, uri);
    };
  }
}

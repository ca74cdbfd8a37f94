import { isAllSpace, trimSpace } from '../../../base/characters.js';
import type { WarningListener } from '../../../base/error.js';
import type { Runtime } from '../../../expr/core/runtime.js';
import type { NamespaceMap } from '../../../tree/namespace-map.js';
import type { QName } from '../../../tree/qname.js';
import type { Receiver, AttributeList } from '../../../tree/receiver.js';
import { quote } from '../../../value/describe.js';
import { Validator } from '../../validation/validator.js';
import { TypedSender } from './typed-sender.js';
import { misshapenDocument, invalidity } from './faults.js';
import type { Validate } from './validate.js';
import type { Writers } from './writers.js';

/** Validates one document or element as it is sent, passes it on with its types, and fails at the first finding. */
export class TreeCheck implements Receiver {
  private readonly validator: Validator;
  private readonly sender: TypedSender;
  /** Set where findings are only warnings. */
  private readonly warn: WarningListener | undefined;
  private depth: number = 0;
  private rootName: QName | undefined = undefined;

  constructor(
    private readonly instruction: Validate,
    isDocument: boolean,
    runtime: Runtime,
    readonly writers: Writers,
    private readonly next: Receiver,
  ) {
    const { schema, validation: root } = instruction;
    const { host } = runtime;
    const recovers = instruction.recoversIn(runtime);
    this.warn = recovers ? host.warn : undefined;
    // A node gets its type before its content is known to be valid.
    this.sender = new TypedSender(next, !recovers);
    const options = { host, root, checksIds: isDocument, listeners: [this.sender], maxErrors: recovers ? Infinity : 1 };
    this.validator = new Validator(schema, options, writers);
  }

  startDocument(): void {}

  endDocument(): void {
    if (this.rootName === undefined) throw misshapenDocument('no element', this.instruction);
  }

  startElement(name: QName, namespaces: NamespaceMap, attributes: AttributeList): void {
    const { writers } = this;
    if (this.depth++ === 0 && this.rootName !== undefined) {
      throw misshapenDocument(
        `a second element, <${name.lexical}>`,
        this.instruction,
        writers.startTag ?? writers.copy,
      );
    }

    writers.enter();
    this.validator.startElement(name, namespaces, attributes);
    this.check();
    if (this.depth === 1) this.rootName = name;
    // XQuery 3.1 §3.21 asks for the declaration before it assesses anything.
    if (this.depth === 1 && this.instruction.language === 'xquery') this.checkDeclared(name);
    writers.closeStartTag();
  }

  endElement(): void {
    this.depth--;
    this.sender.isDefaulting = true;
    this.validator.endElement();
    this.sender.isDefaulting = false;
    this.check();
    if (this.depth === 0) this.checkDeclared(this.rootName as QName);
    this.writers.leave();
  }

  text(text: string): void {
    const { writers } = this;
    writers.lastText = writers.nextText ?? writers.copy;
    if (this.depth === 0) {
      const found = isAllSpace(text) ? 'whitespace' : `the text ${quote(trimSpace(text))}`;
      throw misshapenDocument(found, this.instruction, writers.lastText);
    }
    this.validator.text(text);
    this.check();
  }

  comment(text: string): void {
    (this.depth === 0 ? this.next : this.validator).comment(text);
  }

  processingInstruction(target: QName, data: string): void {
    (this.depth === 0 ? this.next : this.validator).processingInstruction(target, data);
  }

  /** To XSD an xsi:type is as good as a declaration, but not to strict validation. In XSLT, XSD's findings come first. */
  private checkDeclared(name: QName): void {
    const { schema, validation } = this.instruction;
    if (validation !== 'strict' || schema.elements.has(name.key)) return;
    const message = `the schema has no global declaration of <${name.lexical}>`;
    const hint = 'xsi:type does not stand for one: validate by that type, or laxly';
    this.validator.findings.report(
      'cvc-elt.1',
      message,
      { location: this.writers.element(0), path: `/${name.lexical}` },
      hint,
    );
    this.check();
  }

  private check(): void {
    const { errors } = this.validator.findings;
    if (errors.length === 0) return;
    if (this.warn === undefined) throw invalidity(errors[0], this.instruction);
    for (const error of errors.splice(0)) this.warn(invalidity(error, this.instruction));
  }
}

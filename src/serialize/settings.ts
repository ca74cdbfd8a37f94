import { Deadline } from '../base/deadline.js';
import { type WarningListener, XPathError } from '../base/error.js';
import type { Limits } from '../base/limits.js';
import type { QName } from '../tree/qname.js';
import { type Charset, describeCharacter, findCharset, UTF_8 } from './charset.js';
import { INDENT_SPACES, type OutputParameters } from './parameters.js';

const MAX_INDENT_SPACES = 100;

export interface SerializerOptions {
  /** Write what xsltproc writes, and go on after the errors that XSLT 1.0 does not have. */
  readonly xslt1?: boolean;
  /** The implicit result of a version 1.0 stylesheet, whose default method is never xhtml. */
  readonly backwardsCompatible?: boolean;
  /** Go on after the errors that XSLT 1.0 does not have, but write as usual. */
  readonly recovers?: boolean;
  readonly limits?: Limits;
  /** That of the call. Without one, the serialization has limits.time to itself. */
  readonly deadline?: Deadline;
  /** The characters written so far, shared by the results that limits.outputSize bounds together. */
  readonly tally?: { size: number };
  readonly warn?: WarningListener;
  /** Takes the output in chunks, which never split a character. */
  readonly write?: (chunk: string) => void;
}

/** The parameters and options of one serialization, with what all the methods derive from them. */
export class Settings {
  readonly xslt1: boolean;
  readonly charset: Charset;
  /** The name of the encoding, as the output declares it. */
  readonly encoding: string;
  readonly deadline: Deadline | undefined;
  private readonly warned: string[] = [];

  constructor(
    readonly parameters: OutputParameters,
    readonly options: SerializerOptions,
  ) {
    this.xslt1 = options.xslt1 ?? false;
    this.deadline = options.deadline ?? (options.limits && new Deadline(options.limits));
    const label = parameters.encoding ?? 'UTF-8';
    const charset = findCharset(label);
    if (charset === undefined) this.fail('SESU0007', `the output encoding ${label} is not supported`, 'use UTF-8');
    this.charset = charset ?? UTF_8;
    this.encoding = charset === undefined ? 'UTF-8' : label;
  }

  /** Raises an error. Where the caller is to recover, it is a warning. */
  fail(code: string, message: string, hint?: string): void {
    if (!this.xslt1 && !this.options.recovers) throw new XPathError(code, message, { hint });
    this.warn(code, message, hint);
  }

  /** Warns once for each code. */
  warn(code: string, message: string, hint?: string): void {
    if (this.warned.includes(code)) return;
    this.warned.push(code);
    this.options.warn?.(new XPathError(code, message, { hint }));
  }

  /** Checks text that goes where no character reference is recognized. */
  encodable(text: string, where: string): string {
    const { charset } = this;
    if (charset.isUnicode) return text;
    return text.replace(/[^\0-\x7f]/gu, (character) => {
      const code = character.codePointAt(0) as number;
      if (charset.has(code)) return character;
      const message = `${describeCharacter(code)} in ${where} cannot be written in the encoding ${this.encoding}`;
      this.fail('SERE0008', message, 'use the output encoding UTF-8');
      return `&#${code};`;
    });
  }

  /** No recovery is possible for a name that the encoding cannot hold. */
  checkName({ lexical }: QName): void {
    if (this.charset.isUnicode || !/[^\0-\x7f]/.test(lexical)) return;
    if (Array.from(lexical).every((character) => this.charset.has(character.codePointAt(0) as number))) return;
    throw new XPathError('SERE0008', `the name ${lexical} cannot be written in the encoding ${this.encoding}`);
  }

  /** The spaces for each level of indentation, if the parameters say. */
  indentSpaces(): number | undefined {
    const text = this.parameters[INDENT_SPACES];
    if (text === undefined) return undefined;
    if (/^\s*\+?\d+\s*$/.test(text) && Number(text) <= MAX_INDENT_SPACES) return Number(text);
    const expected = `a whole number from 0 to ${MAX_INDENT_SPACES}`;
    this.warn('SEPM0016', `indent-spaces or indent-amount is ignored: it must be ${expected}, but is "${text}"`);
    return undefined;
  }

  /** The requested HTML version (Serialization 3.1 §7.4.1), reduced to the one question that matters. */
  isHtml5(method: string): boolean {
    const isHtml = method === 'html';
    const version = this.parameters['html-version'] ?? (isHtml ? this.parameters.version : undefined);
    if (version === undefined) return isHtml && !this.xslt1;
    const number = /^\+?\d+\.?\d*$/.test(version) ? Number(version) : NaN;
    if (!(number >= 1 && number <= 5)) this.fail('SESU0013', `HTML version ${version} is not supported`, 'use 5');
    return number >= 5;
  }
}

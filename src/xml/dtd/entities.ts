import type { Deadline } from '../../base/deadline.js';
import { located } from '../../base/error.js';
import { DEFAULT_LIMITS, limitExceeded } from '../../base/limits.js';
import type { SourceText } from '../../base/location.js';
import { didYouMean } from '../../base/suggest.js';
import type { UnparsedEntity } from '../../tree/node.js';
import { decodeXml } from '../decode.js';
import type { ParseOptions } from '../options.js';
import { openText, readDeclaration, withoutByteOrderMark } from '../parser/input.js';
import { Scanner } from '../parser/scanner.js';
import { Entity, type ExternalId } from './declarations.js';
import { htmlEntity } from './html-entities.js';

/** Entities are read by recursion, and no real document comes near this. */
const MAX_NESTING = 200;
/** The share of the limit past which expansion counts as large. */
const FORECAST_SHARE = 0.02;

const REFERENCES = /&([^#&;\s]+);/g;

/** The entities of one document: declares, finds and opens them, and keeps their expansion within its limit. */
export class Entities {
  /** The elements that the DTD declares to hold only elements. */
  readonly elementContent: Set<string> = new Set();
  /** Undefined where there is no time limit. */
  readonly deadline: Deadline | undefined;
  unparsed: Map<string, UnparsedEntity> | undefined = undefined;
  /** Whether the DTD has an external subset or a parameter-entity reference, so that a parser might not see it all. */
  hasIndirectMarkup: boolean = false;
  /** Whether the DTD is being read, and not its internal subset. */
  inExternalMarkup: boolean = false;
  /** The first part of the DTD that could not be loaded. */
  private skipped: ExternalId | undefined = undefined;
  /** General entities by name, and parameter entities by "%" and name. */
  private declared: Map<string, Entity> | undefined = undefined;
  /** The files and chunks whose references have been weighed. */
  private weighed: WeakSet<SourceText> | undefined = undefined;
  /** The files that have been read, by identity and length. */
  private files: Set<string> | undefined = undefined;
  private expansion: number = 0;
  private nesting: number = 0;

  /** @param position how many characters of the document have been read */
  constructor(
    readonly options: ParseOptions,
    private readonly isStandalone: boolean,
    private readonly position: () => number,
  ) {
    this.deadline = options.limits.time === Infinity ? undefined : options.deadline;
  }

  /** The first declaration of an entity is binding. */
  declare(key: string, entity: Entity): void {
    if (this.declared?.has(key)) return;
    (this.declared ??= new Map()).set(key, entity);
    if (entity.isUnparsed) (this.unparsed ??= new Map()).set(key, entity.external as ExternalId);
  }

  /** The parsed entity whose reference was just read from `start`. Undefined where XML lets it go undeclared. */
  general(name: string, input: Scanner, start: number): Entity | undefined {
    const entity = this.declared?.get(name) ?? this.fromSkippedDtd(name);
    if (entity === undefined) return this.undeclared(name, input, start);
    if (entity.isUnparsed) throw input.error(`&${name}; refers to an unparsed entity`, start, input.pos);
    if (this.isStandalone && !entity.isInDocument && !this.inExternalMarkup) {
      throw input.error(`a standalone document must declare &${name}; in its internal subset`, start, input.pos);
    }
    if (input.file === input) this.forecast(entity, input, start);
    return entity;
  }

  /** At "%": reads a reference to a parameter entity. */
  parameter(input: Scanner): Entity | undefined {
    const start = input.pos;
    const name = input.entityReference();
    this.hasIndirectMarkup = true;
    const entity = this.declared?.get(`%${name}`);
    if (entity !== undefined) return entity;
    const error = input.error(`the parameter entity %${name}; is not declared`, start, input.pos);
    if (this.isStandalone && !this.inExternalMarkup) throw error;
    this.options.warn?.(error);
    return undefined;
  }

  /** A scanner of an entity's text, to be followed by `close`. Undefined for a part of the DTD that is skipped. */
  open(entity: Entity, from: Scanner): Scanner | undefined {
    if (entity.isOpen) throw from.error(`the entity ${entity.reference} refers to itself`, from.pos - 1);
    if (this.nesting === MAX_NESTING) throw from.error(`entities are nested more than ${MAX_NESTING} deep`);
    // The first reading of a file is input, not expansion.
    const length = (entity.value ?? entity.source?.text)?.length ?? 0;
    this.charge(length, from, `the expansion of ${entity.reference}`);
    let input: Scanner;
    if (entity.value !== undefined) input = from.nested(entity.value, entity.reference);
    else {
      if (entity.source === undefined && !entity.isSkipped) this.load(entity, from);
      if (entity.source === undefined) return undefined;
      input = Scanner.ofFile(entity.source, from.isXml11);
      input.pos = entity.start;
    }
    entity.isOpen = true;
    this.nesting++;
    return input;
  }

  close(entity: Entity): void {
    entity.isOpen = false;
    this.nesting--;
  }

  /** Counts characters that the document gains beyond its own text. */
  charge(length: number, input: Scanner, what: string): void {
    const limits = this.options.limits;
    this.deadline?.tick();
    this.expansion += length;
    if (this.expansion > this.allowance(0)) throw located(limitExceeded('entityExpansion', limits, what), input);
  }

  /** The expansion that is allowed once some more characters have been read. A long document has many harmless references. */
  private allowance(ahead: number): number {
    const limit = this.options.limits.entityExpansion;
    // A limit that the caller has chosen is exact.
    return limit === DEFAULT_LIMITS.entityExpansion ? Math.max(limit, this.position() + ahead) : limit;
  }

  /** Refuses a bomb before it is expanded: once expansion is large, weighs all the references left in the file. */
  private forecast(entity: Entity, input: Scanner, start: number): void {
    const limit = this.options.limits.entityExpansion;
    if (this.expansion + this.weigh(entity, 0) <= limit * FORECAST_SHARE || this.weighed?.has(input.source)) return;
    (this.weighed ??= new WeakSet()).add(input.source);
    const weight = this.weighReferences(input.text.slice(start), 0);
    if (this.expansion + weight > this.allowance(input.text.length - start))
      this.charge(weight, input, 'the expansion of entities');
  }

  private weigh(entity: Entity, nesting: number): number {
    const text = entity.value ?? entity.source?.text;
    if (entity.weight >= 0 || text === undefined || nesting > MAX_NESTING) return Math.max(entity.weight, 0);
    // Set first, so that a loop ends here and is reported when it is expanded.
    entity.weight = 0;
    return (entity.weight = text.length + this.weighReferences(text, nesting + 1));
  }

  private weighReferences(text: string, nesting: number): number {
    let weight = 0;
    for (const [, name] of text.matchAll(REFERENCES)) {
      const entity = this.declared?.get(name);
      if (entity !== undefined) weight += this.weigh(entity, nesting);
    }
    return weight;
  }

  private load(entity: Entity, from: Scanner): void {
    const external = entity.external as ExternalId;
    const kind = entity.reference.startsWith('&') ? 'entity' : 'dtd';
    this.deadline?.check();
    let loaded;
    try {
      loaded = this.options.loadEntity?.(external.systemId, external.publicId, kind);
    } catch (error) {
      throw located(error, from);
    }
    if (loaded === undefined) {
      entity.isSkipped = kind === 'dtd';
      if (entity.isSkipped) return void (this.skipped ??= external);
      const message = `the entity ${entity.reference} cannot be read from ${external.systemId}`;
      throw from.error(message, from.pos - entity.reference.length, from.pos, 'allow it with the option access');
    }
    const { content, encoding, uri } = loaded;
    const text = typeof content === 'string' ? withoutByteOrderMark(content) : decodeXml(content, encoding, uri);
    const file = `${text.length} ${this.options.identify?.(uri) ?? uri}`;
    if (this.files?.has(file)) this.charge(text.length, from, `the expansion of ${entity.reference}`);
    (this.files ??= new Set()).add(file);
    const input = openText(text, uri, from.isXml11);
    readDeclaration(input, false);
    entity.source = input.source;
    entity.start = input.pos;
  }

  /** As in browsers, the entities of XHTML are known without its DTD. */
  private fromSkippedDtd(name: string): Entity | undefined {
    const isXhtml = this.skipped !== undefined && /xhtml/i.test(`${this.skipped.publicId} ${this.skipped.systemId}`);
    const value = isXhtml ? htmlEntity(name) : undefined;
    if (value === undefined) return undefined;
    this.declare(name, new Entity(`&${name};`, value, undefined));
    return this.declared?.get(name);
  }

  private undeclared(name: string, input: Scanner, start: number): undefined {
    const message = `the entity &${name}; is not declared`;
    if (this.skipped !== undefined) {
      // XML would let the reference be dropped, but that would lose text.
      const hint = 'map the DTD to a local copy with an XML catalog, or allow it with the option access';
      throw input.error(`${message}, and the DTD ${this.skipped.systemId} was not read`, start, input.pos, hint);
    }
    if (!this.hasIndirectMarkup || (this.isStandalone && !this.inExternalMarkup)) {
      throw input.error(message, start, input.pos, this.adviceOn(name));
    }
    this.options.warn?.(input.error(`${message}, and is left out`, start, input.pos));
    // Declared as empty, so that it is reported once.
    this.declare(name, new Entity(`&${name};`, '', undefined));
    return undefined;
  }

  private adviceOn(name: string): string | undefined {
    const code = htmlEntity(name)?.charCodeAt(0);
    if (code !== undefined) return `it is an entity of HTML, which XML knows only from a DTD: write &#${code}; instead`;
    return didYouMean(name, ['amp', 'lt', 'gt', 'quot', 'apos', ...(this.declared?.keys() ?? [])]);
  }
}

import { XPathError } from '../../../base/error.js';
import type { Site } from '../../../base/location.js';
import type { Host } from '../../../expr/core/runtime.js';
import type { Validation } from '../../../expr/core/schema-scope.js';
import { Axis, NodeKind } from '../../../tree/kinds.js';
import { NodeFilter } from '../../../tree/node-filter.js';
import type { XNode } from '../../../tree/node.js';
import { TinyNode } from '../../../tree/tiny-node.js';
import type { Stretch, StretchSource } from '../../../tree/window.js';
import type { Schema } from '../../components/schema.js';
import { RowFeeder } from '../../validation/rows.js';
import { Validator } from '../../validation/validator.js';
import { codeFor } from '../construct/faults.js';
import { rootFor } from '../root.js';
import { TypedRows } from './typed-rows.js';

/** A source is given up once it has this many findings. */
const MOST_FINDINGS = 100;

interface SourceValidation {
  readonly validation: Validation;
  readonly host: Host;
  readonly instruction: Site | undefined;
}

/** The validation of one source. If that is invalid, it throws the first finding with all of them in `errors`. */
class SourceValidator {
  private readonly feeder: RowFeeder;
  private readonly rows: TypedRows;
  private readonly validator: Validator;

  constructor(
    schema: Schema,
    private readonly request: SourceValidation,
    isStream: boolean,
  ) {
    this.feeder = new RowFeeder(isStream);
    this.rows = new TypedRows(this.feeder);
    const root = rootFor(request.validation);
    const options = {
      host: request.host,
      root,
      checksEntities: false,
      listeners: [this.rows],
      maxErrors: MOST_FINDINGS,
    };
    this.validator = new Validator(schema, options, this.feeder);
  }

  typedTree(node: TinyNode): XNode {
    const { tree, index } = node;
    this.rows.begin(tree, index);
    this.feeder.sendTree(node, this.validator);
    this.check(false);
    return new TinyNode(this.rows.finish(node.parent?.baseUri ?? tree.baseUri), 0);
  }

  typedStretch(stretch: Stretch): Stretch {
    const { rows } = this;
    rows.begin(stretch.tree, 0);
    const firstRow = stretch.firstRow && rows.size;
    this.feeder.sendStretch(stretch, this.validator);
    this.check(true);
    return { tree: rows.finish(stretch.tree.baseUri), firstRow, lastOpen: stretch.lastOpen < 0 ? -1 : rows.lastOpen };
  }

  /** @param fatal whether an xsl:try must let it pass, since nothing more of the source can be read */
  private check(fatal: boolean): void {
    const { findings } = this.validator;
    if (findings.count === 0) return;
    const errors = findings.inDocumentOrder().map((finding) => recoded(finding, this.request));
    throw Object.assign(errors[0], { errors, fatal });
  }
}

function recoded(finding: XPathError, { validation, instruction }: SourceValidation): XPathError {
  if (instruction === undefined) return finding;
  const { code: rule, message, location, hint, path } = finding;
  const code = codeFor(rule, { validation, language: 'xslt' });
  return Object.assign(
    new XPathError(code, `${message} (${rule})`, { location, hint, related: instruction.locate() }),
    { path },
  );
}

/** A typed copy of a document or an element, with the lines, base URIs and entities of the original. */
export function typedDocument(schema: Schema, node: XNode, request: SourceValidation): XNode {
  const children = node.kind === NodeKind.Document ? node.select(Axis.Child, NodeFilter.ANY, []) : [node];
  const content = children.filter(({ kind }) => kind !== NodeKind.Comment && kind !== NodeKind.ProcessingInstruction);
  if (!(node instanceof TinyNode) || content.length !== 1 || content[0].kind !== NodeKind.Element) {
    throw new XPathError('XTTE1550', 'only an element, or a document with one element and no text, can be validated');
  }
  return new SourceValidator(schema, request, false).typedTree(node);
}

/** The same for a stream. Each stretch is validated before it is given, so no invalid node is ever seen. */
export function typedStretches(schema: Schema, source: StretchSource, request: SourceValidation): StretchSource {
  const validator = new SourceValidator(schema, request, true);
  return { next: () => validator.typedStretch(source.next()), close: () => source.close() };
}

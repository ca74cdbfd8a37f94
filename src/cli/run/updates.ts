import { updatedFile } from '../../api/query/index.js';
import { isStream, stampOf, toUrl } from './operands.js';
import { nameOf } from './ways.js';
import { displayName } from '../output/files.js';
import type { Result } from '../../api/interfaces.js';
import { parseOutputOptions } from '../../api/output-options.js';
import { XPathError, toWarning } from '../../base/error.js';
import { wrongCall } from '../../base/failures.js';
import { limitExceeded } from '../../base/limits.js';
import { encodeOutput } from '../../serialize/encode.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { serializeValue } from '../../serialize/serializer.js';
import { XNode } from '../../tree/node.js';
import type { Call } from '../call.js';
import type { Destinations } from '../output/destinations.js';
import type { Inputs } from './inputs.js';

/** What becomes of the documents that one run of a query updates: one is printed, or their files are replaced. */
export class Updates {
  /** The option under which the source's tree is not what its file holds. */
  private readonly altering: string | undefined;

  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
    private readonly source: string | undefined,
    private readonly destinations: Destinations,
  ) {
    const { inPlace, json, html, xinclude, stripSpace, serialize = {} } = call.options;
    const flags = {
      '--json': json,
      '--html': html,
      '--xinclude': xinclude,
      '--strip-space': stripSpace,
      '--serialize': Object.keys(serialize).length > 0,
    };
    this.altering = Object.entries(flags).find(([, isSet]) => isSet)?.[0];
    if (inPlace === undefined) return;
    if (this.altering !== undefined && this.altering !== '--serialize')
      throw wrongCall(`files cannot be updated in place with ${this.altering}`, 'use --output');
    if (source !== undefined && isStream(source))
      throw wrongCall('standard input or a pipe cannot be updated in place', 'name a file, or leave out --in-place');
  }

  deliver(updated: Result['updated'], context: unknown): void {
    const principal = context instanceof XNode ? context : undefined;
    // Validation makes a copy of the source, which only its URI tells.
    const isSource = ({ tree }: XNode): boolean =>
      tree === principal?.tree || (tree.documentUri !== undefined && tree.documentUri === principal?.tree.documentUri);
    // A tree that the query has built has no file.
    const changed = [...updated].filter(([original]) => isSource(original) || original.tree.documentUri !== undefined);
    if (this.call.options.inPlace !== undefined) {
      for (const [original, version] of changed) this.replace(original, version, isSource(original));
      return;
    }
    const printed =
      principal === undefined
        ? changed[0]
        : (changed.find(([original]) => isSource(original)) ?? [principal, principal]);
    if (printed !== undefined) this.print(printed[0], printed[1], principal !== undefined);
    for (const [{ tree }] of changed.filter((pair) => pair !== printed)) {
      this.warn(
        new XPathError('JUTE0020', `the update of ${nameOf(tree.documentUri as string)} is not written`, {
          hint: 'give --in-place to replace its file',
        }),
      );
    }
  }

  private print(original: XNode, version: XNode, isSource: boolean): void {
    const { destinations } = this;
    const operand = this.operandOf(original, isSource);
    if (this.altering === undefined && (isStream(operand) || toUrl(operand).protocol === 'file:'))
      return destinations.printFile(this.contentOf(this.inputs.read(operand), original, version, isSource));
    const parameters = this.parameters;
    const sink = destinations.open(undefined, parameters);
    sink.write(serializeValue(version, parameters, { limits: this.inputs.limits }));
    sink.close();
  }

  private replace(original: XNode, version: XNode, isSource: boolean): void {
    const { destinations, call } = this;
    const url = toUrl(this.operandOf(original, isSource));
    const path = destinations.replaceable(url.href, isSource);
    const old = this.inputs.read(path);
    const stamp = call.stamps?.get(url.href) ?? call.stamps?.get(original.tree.documentUri as string);
    if (stamp !== stampOf(path))
      throw new XPathError('JUTE0020', `${displayName(path)} has changed since the query read it, and is not replaced`);
    const bytes =
      this.altering === undefined
        ? this.contentOf(old, original, version, isSource)
        : encodeOutput(serializeValue(version, this.parameters, { limits: this.inputs.limits }), this.parameters);
    if (Buffer.compare(bytes, old) === 0) return;
    destinations.replace(path, bytes);
    if (call.options.backup) destinations.replace(`${path}.bak`, old);
  }

  private operandOf({ tree }: XNode, isSource: boolean): string {
    return (isSource ? this.source : tree.documentUri) as string;
  }

  private get parameters(): OutputParameters {
    const { html, serialize } = this.call.options;
    return { method: html ? 'html' : 'xml', ...parseOutputOptions(serialize) };
  }

  private contentOf(bytes: Uint8Array, original: XNode, version: XNode, isSource: boolean): Uint8Array {
    if (version === original) return bytes;
    const file = { bytes, encoding: isSource ? this.call.options.encoding : undefined };
    const content = updatedFile(file, original, version, (warning) => this.warn(warning));
    const { limits } = this.inputs;
    if (content.length > limits.outputSize) throw limitExceeded('outputSize', limits, 'the size of the output');
    return content;
  }

  private warn(warning: XPathError): void {
    this.inputs.options.onWarning?.(toWarning(warning));
  }
}

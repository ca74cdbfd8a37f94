import { isRaw, serializeItems } from '../../api/transform/destinations.js';
import type { Destination } from '../../instruct/runtime/invocation.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import { createSerializer, normalizeSequence, type SerializerOptions } from '../../serialize/serializer.js';
import type { Receiver } from '../../tree/receiver.js';
import { HeadFilter } from './head-filter.js';
import { OutermostFilter } from './outermost-filter.js';
import { VoidFilter } from './void-filter.js';

const XHTML_DOCTYPE = /DTD XHTML 1\.0 |xhtml1\/DTD\/xhtml1-/;
const LEGACY_DOCTYPE = '<!DOCTYPE html SYSTEM "about:legacy-compat">';

/** A result on its way to one of the browser's parsers. */
export interface Markup {
  readonly syntax: 'html' | 'xml' | 'text';
  readonly text: string;
  readonly hasShelters: boolean;
}

/** What a result is for. In a fragment for an HTML document, the default method is html. */
export type Target = 'document' | 'html fragment' | 'xml fragment';

/** The output method, or undefined if the first element chooses it. XSLT 1.0 has no other methods than three. */
export function methodOf({ method }: OutputParameters, xslt1: boolean, target: Target): string | undefined {
  if (method !== undefined && (!xslt1 || /^(xml|html|text)$/.test(method))) return method;
  return target === 'html fragment' ? 'html' : undefined;
}

export function markupDestination(
  output: OutputParameters,
  options: SerializerOptions,
  target: Target,
  finish: (markup: Markup) => void,
): Destination {
  const { xslt1 = false } = options;
  const method = methodOf(output, xslt1, target);
  const hasNoDoctype = target !== 'document' && method !== 'html';
  const parameters: OutputParameters = {
    ...output,
    ...(hasNoDoctype && { 'doctype-system': undefined, 'doctype-public': undefined }),
    ...(!xslt1 && method !== 'xml' && { 'html-version': '5' }),
    ...(method === 'html' && { 'cdata-section-elements': undefined }),
    method,
    encoding: undefined,
    standalone: undefined,
    indent: output.indent ?? (xslt1 ? undefined : false),
    'omit-xml-declaration': true,
    'include-content-type': false,
  };
  if (method === 'json' || method === 'adaptive') {
    return {
      receiver: undefined,
      close: (items) =>
        finish({ syntax: 'text', text: serializeItems(items, parameters, options), hasShelters: false }),
    };
  }
  const serializer = createSerializer(parameters, { ...options, recovers: true });
  let writer: Receiver = xslt1 ? new VoidFilter(serializer, output.indent !== false) : serializer;
  const isXhtml = xslt1 && XHTML_DOCTYPE.test(`${parameters['doctype-public']} ${parameters['doctype-system']}`);
  if (output['include-content-type'] !== false) {
    writer = new HeadFilter(writer, serializer, output.encoding ?? 'UTF-8', isXhtml);
  }
  const breaksAfterComments = xslt1 && output.indent !== false && target !== 'document' && (method ?? 'xml') === 'xml';
  const filter = new OutermostFilter(writer, breaksAfterComments, method === 'html' && target !== 'document');
  const separator = output['item-separator'];
  return {
    receiver: isRaw(output) || separator !== undefined ? undefined : filter,
    close(items) {
      normalizeSequence(items, separator, filter);
      let text = serializer.finish();
      const syntax = serializer.method === 'html' || serializer.method === 'text' ? serializer.method : 'xml';
      if (xslt1 && syntax === 'html') text = text.replace(LEGACY_DOCTYPE, '<!DOCTYPE html>');
      // Chromium drops a final line break. Mostly that is one that its serializer adds, but not always.
      const addsNone = xslt1 && (syntax === 'text' || output.indent === false);
      if ((addsNone || (syntax !== 'text' && !filter.endsInText)) && text.endsWith('\n')) text = text.slice(0, -1);
      finish({ syntax, text, hasShelters: filter.hasShelters });
    },
  };
}

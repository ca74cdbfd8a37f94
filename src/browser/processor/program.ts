import { newTransformFunction } from '../../api/fn-transform/transform.js';
import { formatError } from '../../api/format-error.js';
import type { TransformOptions } from '../../api/options.js';
import { type Engine, Session } from '../../api/session.js';
import { Transformation } from '../../api/transform/transformation.js';
import { isNCName } from '../../base/characters.js';
import { XPathError } from '../../base/error.js';
import { lacking, LIBRARY_HINT } from '../../base/lacking.js';
import { DEFAULT_LIMITS } from '../../base/limits.js';
import { isUrl } from '../../base/realms.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import type { Destination } from '../../instruct/runtime/invocation.js';
import type { OutputParameters } from '../../serialize/parameters.js';
import type { SerializerOptions } from '../../serialize/serializer.js';
import { compileStylesheet } from '../../style/compiler.js';
import { outermostElement } from '../../style/modules/loader.js';
import type { XNode } from '../../tree/node.js';
import { nameKey } from '../../tree/qname.js';
import { DomMirror, treeFromDom } from '../../xml/dom.js';
import { parseWhole } from '../../xml/parse.js';
import { isHtmlDocument } from '../parsing.js';
import { BROWSER_PLATFORM } from '../platform.js';
import { overstatesVersion } from '../xslt1/modules.js';

/** Runs a transformation to a destination. If it is called again, nothing is read or logged twice. */
export type Run = (open: (parameters: OutputParameters, options: SerializerOptions) => Destination) => void;

const ENGINE: Engine = {
  platform: { ...BROWSER_PLATFORM, parseHtml: () => lacking('FODC0002', 'HTML sources') },
  features: {},
  transform: newTransformFunction(),
};

/** Chromium sorts text as a dictionary does, where xsltproc sorts by code point. */
const SORT_DEFAULTS = { lang: 'en', 'case-order': 'upper-first' };

function startSession(options: TransformOptions): Session {
  const onWarning = (warning: XPathError): void => console.warn(formatError(warning, { severity: 'warning' }));
  const logging: TransformOptions = { ...options, onWarning, onMessage: (message) => console.log(String(message)) };
  return new Session(ENGINE, logging);
}

/** A node as a document of its own, which is how a browser takes a source: an element is its outermost element. */
export function documentOf(node: Node): XNode {
  const baseUri = node.baseURI.startsWith('about:') ? BROWSER_PLATFORM.currentUrl() : node.baseURI;
  if (isHtmlDocument(node.ownerDocument ?? (node as Document))) return new DomMirror(node, baseUri, true).root;
  // The browser writes XML, and Jute reads it, in less time than a script takes to visit each node.
  return parseWhole(new XMLSerializer().serializeToString(node), { baseUri, limits: DEFAULT_LIMITS });
}

/** A stylesheet, compiled to behave as a browser's own. */
export class Program {
  /** Whether a stylesheet that uses only XSLT 1.0 runs as the version that it declares. */
  static trustsVersion: boolean = false;
  private readonly executable: Executable;
  private readonly element: XNode;

  constructor(stylesheet: Node | URL) {
    const session = startSession({});
    const root = session.journal.run(() => readStylesheet(stylesheet, session));
    this.element = outermostElement(root);
    this.executable = session.journal.run(() => {
      const host = session.host('module');
      const isXslt1 =
        !Program.trustsVersion && overstatesVersion(this.element, (uri) => host.resources.readDocument(uri));
      const options = { host, staticParams: new Map(), optimize: true, sortDefaults: SORT_DEFAULTS };
      return compileStylesheet(root, { ...options, version: isXslt1 ? 1 : undefined });
    });
  }

  prepare(source: XNode, parameters: Iterable<[string, string]>): Run {
    const params = Object.fromEntries(
      [...parameters].flatMap(([name, value]) => {
        const key = this.keyOf(name);
        return key === undefined ? [] : [[key, value]];
      }),
    ) as Record<string, string>;
    const options = { source, params };
    const session = startSession(options);
    return (open) =>
      session.journal.run(() => {
        const transformation = Transformation.of(session, this.executable, options);
        transformation.run((uri, output) => {
          if (uri === undefined) return open(output, transformation.serializerOptions);
          throw new XPathError('JUTE0010', `a page has no place for the result document ${uri}`, {
            hint: LIBRARY_HINT,
          });
        });
      });
  }

  /** A name is `local`, `{uri}local`, or has a prefix that the stylesheet declares. Any other names no parameter. */
  private keyOf(name: string): string | undefined {
    const [, braced = '', prefix, local] = /^(?:Q?\{([^{}]*)\}|([^:]+):)?(.*)$/s.exec(name) as (string | undefined)[];
    const uri = prefix === undefined ? braced : this.element.namespaces.get(prefix);
    return uri !== undefined && isNCName(local as string) ? nameKey(uri, local as string) : undefined;
  }
}

function readStylesheet(stylesheet: Node | URL, { loader }: Session): XNode {
  if (isUrl(stylesheet)) return loader.document(stylesheet.href, 'module');
  // An embedded stylesheet may use the namespaces of its ancestors.
  return stylesheet.parentElement ? treeFromDom(stylesheet, stylesheet.baseURI) : documentOf(stylesheet);
}

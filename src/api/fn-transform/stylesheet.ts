import { XPathError } from '../../base/error.js';
import { XSLT_NS } from '../../base/namespaces.js';
import type { Host } from '../../expr/core/runtime.js';
import { copyNode } from '../../functions/items/copies.js';
import { withErrorCode } from '../../functions/items/failure.js';
import { SYSTEM_PROPERTIES } from '../../instruct/functions/availability.js';
import type { Executable } from '../../instruct/runtime/executable.js';
import { compileStylesheet } from '../../style/compiler.js';
import { outermostElement } from '../../style/modules/loader.js';
import { compareVersions, parseVersion, parseVersionRange } from '../../style/packages/versions.js';
import { StorePool } from '../../tree/node-store.js';
import { XNode } from '../../tree/node.js';
import { QName } from '../../tree/qname.js';
import { unlabelled } from '../../value/atomic/atomic.js';
import { numberOf, stringOf } from '../../value/conversions.js';
import { quote } from '../../value/describe.js';
import { firstOf, type Value } from '../../value/sequence.js';
import { AtomicType } from '../../value/types/atomic-type.js';
import { ANY_NODE, atomicItemType } from '../../value/types/item-type.js';
import type { CompileOptions } from '../options.js';
import { schemasOf } from '../schema-options.js';
import type { Session } from '../session.js';
import { refuseTypedNodes } from '../values/typed-nodes.js';
import type { KeptStylesheets } from './kept.js';
import type { CallOptions } from './options.js';

const STYLESHEET_OPTIONS = ['stylesheet', 'package'].flatMap((kind) => [
  `${kind}-location`,
  `${kind}-node`,
  `${kind}-text`,
]);

/** The stylesheet that a call names, compiled. */
export function stylesheetOf(session: Session, options: CallOptions, kept: KeptStylesheets): Executable {
  const key = options.atMostOne(...STYLESHEET_OPTIONS, 'package-name');
  if (key === undefined) {
    throw new XPathError('FOXT0002', `transform() needs one of the options ${STYLESHEET_OPTIONS.join(', ')}`);
  }
  const version = numberOf(options.item('xslt-version', atomicItemType(AtomicType.Decimal)));
  if (version > 3) throw new XPathError('FOXT0001', `transform() has no processor for XSLT ${version}`);
  const { LibraryPackages, streamingCompiler, importSchemas } = session.engine.features;
  const wishes = checkProperties(options.byName('requested-properties'), {
    'supports-streaming': streamingCompiler !== undefined,
    'is-schema-aware': importSchemas !== undefined,
  });
  const wantsStreaming = wishes.get('supports-streaming') === true;
  const isBasic = wishes.get('is-schema-aware') === false;
  if (isBasic)
    refuseTypedNodes(
      ['source-node', 'global-context-item', 'initial-match-selection'].map((name) => options.value(name)),
      'the source',
    );
  // None is recognized, but the map must have the right type.
  options.byName('vendor-options');

  const packages = packagesOf(session);
  const given = key.endsWith('-node') ? options.item<XNode>(key, ANY_NODE) : undefined;
  const node = key === 'package-name' ? findPackage(packages, options) : given;
  const source = node ?? ((key.endsWith('-text') ? options.string(key) : options.uri(key)) as string);
  const baseUri = options.uri('stylesheet-base-uri');
  const staticParams = options.byName('static-params');
  const { functions } = session.options as CompileOptions;
  const compile = (host: Host): Executable => {
    const root = source instanceof XNode ? source : readStylesheet(host, source, key.endsWith('-text'), baseUri);
    const compiler = streamingCompiler?.(session, wantsStreaming) ?? compileStylesheet;
    return compiler(rebase(root, baseUri), {
      host: isBasic ? withoutSchemas(host) : host,
      staticParams,
      packages: LibraryPackages && new LibraryPackages(packages),
      functions: session.engine.features.extensionFunctions?.({ functions }, session.limits),
      compatibility: version > 1 ? 'xslt3' : undefined,
      optimize: true,
    });
  };
  if (options.boolean('cache') === false) return compile(session.host('module'));
  const suppliesSchemas = schemasOf(session.options as CompileOptions) !== undefined;
  const settings = [key, version > 1, wantsStreaming, isBasic, suppliesSchemas, baseUri ?? '', ...staticParams.keys()];
  return kept.find(session, source, [settings, ...staticParams.values()], compile);
}

/** The library packages that the calling stylesheet was compiled with. */
function packagesOf({ options, journal, loader }: Session): XNode[] {
  const { packages = [] } = options as CompileOptions;
  return packages.map((source, i) =>
    journal.remember(`package ${i}`, () => loader.source(source, undefined, 'module')),
  );
}

/** The highest version that fits. */
function findPackage(packages: readonly XNode[], options: CallOptions): XNode {
  const name = options.string('package-name');
  const range = options.string('package-version') ?? '*';
  const fits = parseVersionRange(range);
  if (fits === undefined) throw options.invalid('package-version', `is not a range of versions: ${quote(range)}`);
  const [best] = packages
    .map(outermostElement)
    .filter((element) => element.attribute('name')?.trim() === name)
    .map((element) => ({ element, version: parseVersion(element.attribute('package-version') ?? '1') ?? [] }))
    .filter(({ version }) => fits(version))
    .sort((a, b) => compareVersions(b.version, a.version));
  if (best !== undefined) return best.element;
  throw options.invalid('package-name', `names ${name} (version ${range}), which is not among the supplied packages`);
}

function readStylesheet({ resources }: Host, source: string, isText: boolean, baseUri: string | undefined): XNode {
  return withErrorCode('FOXT0002', () =>
    isText ? resources.parse(source, baseUri, false) : resources.readDocument(source),
  );
}

function rebase(root: XNode, baseUri: string | undefined): XNode {
  if (baseUri === undefined || baseUri === root.tree.baseUri) return root;
  const copy = copyNode(root, baseUri, new StorePool());
  copy.tree.baseUri = baseUri;
  return copy;
}

function withoutSchemas(host: Host): Host {
  const resources: Host['resources'] = { ...host.resources, importSchemas: undefined, suppliesSchemas: false };
  return Object.create(host, { resources: { value: resources } }) as Host;
}

/**
 * There is one processor, so a request for any other is an error.
 * @param optional the properties that it can also do without, and whether this build has them
 * @returns whether each of those that is mentioned is wanted
 */
function checkProperties(
  requested: ReadonlyMap<string, Value>,
  optional: Record<string, boolean>,
): Map<string, boolean> {
  const wishes = new Map<string, boolean>();
  for (const [key, value] of requested) {
    const { uri, local } = QName.fromKey(key);
    if (uri !== XSLT_NS || local === 'version') continue;
    let actual = SYSTEM_PROPERTIES.get(local);
    const item = unlabelled(firstOf(value));
    const wanted = typeof item === 'boolean' ? (item ? 'yes' : 'no') : stringOf(item);
    if (Object.hasOwn(optional, local)) {
      wishes.set(local, optional[local] && wanted !== 'no');
      actual = wishes.get(local) ? 'yes' : 'no';
    }
    if (actual !== undefined && actual !== wanted) {
      throw new XPathError(
        'FOXT0001',
        `transform() has no processor whose xsl:${local} is "${wanted}": it is "${actual}"`,
      );
    }
  }
  return wishes;
}

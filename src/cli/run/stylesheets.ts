import type { CompileOptions } from '../../api/options.js';
import { compilingSession, openStylesheet } from '../../api/transform/open.js';
import type { CompiledStylesheet } from '../../api/transform/stylesheet.js';
import { keyOfName } from '../../api/values/from-js.js';
import { cached } from '../../base/cached.js';
import { toWarning } from '../../base/error.js';
import { guarded, wrongCall } from '../../base/failures.js';
import { NODE_PLATFORM } from '../../node/platform.js';
import type { Content } from '../../resources/finder.js';
import type { XNode } from '../../tree/node.js';
import { StylesheetCache } from '../cache/stylesheet-cache.js';
import type { Call } from '../call.js';
import type { Destinations } from '../output/destinations.js';
import type { Inputs } from './inputs.js';
import { toUrl } from './operands.js';
import type { Sources } from './sources.js';

/** The stylesheets of one call. Each is compiled once, or taken from the cache. */
export class Stylesheets {
  readonly cache: StylesheetCache | undefined;
  private readonly known = new Map<string, CompiledStylesheet>();

  /** @param given is not called until a stylesheet is needed */
  constructor(
    private readonly call: Call,
    private readonly inputs: Inputs,
    private readonly sources: Sources,
    private readonly given: () => Pick<CompileOptions, 'staticParams' | 'functions'>,
  ) {
    this.cache = StylesheetCache.for(call);
  }

  named(operand: string): CompiledStylesheet {
    return cached(this.known, operand, () => {
      const { source, baseUri } = this.inputs.open(operand);
      return this.compile(source, baseUri);
    });
  }

  compile(source: URL | Uint8Array | XNode, baseUri: string | undefined): CompiledStylesheet {
    const { inputs, cache } = this;
    const { compatibility, optimize, streamability, package: packages = [] } = this.call.options;
    const options: CompileOptions = {
      ...inputs.options,
      ...inputs.schemaOptions(),
      baseUri,
      compatibility,
      // Unless the flag is given, a compiled stylesheet keeps its own.
      optimize: optimize === false ? false : undefined,
      packages: packages.map(toUrl),
      streamability,
      ...this.given(),
    };
    return this.sources.timed('Compiling', () =>
      guarded(() => {
        const session = compilingSession(inputs.newEngine(), options);
        return cache !== undefined && source instanceof URL
          ? cache.open(session, source)
          : openStylesheet(session, source);
      }),
    );
  }

  /** `jute compile`. */
  export(destinations: Destinations): void {
    const { stylesheets, parameters, options } = this.call;
    const stylesheet = this.named(stylesheets[0]);
    const { staticParams, findings } = stylesheet.origin;
    const read = Array.from(findings.answers.values(), ([{ uri }, answer]) =>
      'value' in answer ? ((answer.value as Partial<Content> | undefined)?.uri ?? uri) : uri,
    );
    const identify = (name: string): string | undefined => NODE_PLATFORM.identify?.(toUrl(name));
    const replaced = identify(options.output as string);
    const lost = replaced === undefined ? undefined : read.find((uri) => identify(uri) === replaced);
    if (lost !== undefined)
      throw wrongCall(
        `the compiled stylesheet would replace its own source, ${options.output}`,
        'name a file that ends in .jute',
      );
    const bytes = stylesheet.export();
    for (const { name } of parameters) {
      if (staticParams.asked.has(keyOfName(name))) continue;
      const hint = 'give it when the compiled stylesheet is run';
      this.inputs.options.onWarning?.(
        toWarning(wrongCall(`the parameter ${name} is not static, and so is not saved`, hint)),
      );
    }
    destinations.printBinary(bytes);
  }

  clear(): void {
    this.known.clear();
    this.cache?.forget();
  }
}

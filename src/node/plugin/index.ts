import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { type Built, buildModule, filterOf, type Problem } from './build.js';
import type { EsbuildPlugin, EsbuildMessage, LoaderContext, RollupPlugin, WebpackPlugin } from './bundlers.js';
import type { PluginOptions } from './options.js';

// `jute-xslt/plugin`: `import sheet from './page.xsl'` gives a Stylesheet, which is checked when it is bundled.

export type { PluginOptions };

const NAME = 'jute';

export function rollup(options: PluginOptions = {}): RollupPlugin {
  const filter = filterOf(options);
  return {
    name: NAME,
    async load(id) {
      // A query, as in Vite's `?raw`, asks for something else, and a zero marks another plug-in's virtual module.
      if (!filter.test(id) || id.startsWith('\0')) return null;
      const { code, files, errors, warnings } = await buildModule(id, options);
      for (const file of files) this.addWatchFile(file);
      for (const { text } of warnings) this.warn(text);
      return code === undefined
        ? this.error({ message: textOf(errors), id, loc: errors[0].place })
        : { code, map: { mappings: '' } };
    },
  };
}

export function vite(options: PluginOptions = {}): RollupPlugin & { enforce: 'pre' } {
  return { ...rollup(options), enforce: 'pre' };
}

export function esbuild(options: PluginOptions = {}): EsbuildPlugin {
  const filter = filterOf(options);
  const messageOf = ({ summary, hint, place }: Problem): EsbuildMessage => ({
    text: summary,
    location: place,
    notes: hint === undefined ? [] : [{ text: hint }],
  });
  return {
    name: NAME,
    setup(build) {
      // Its own filters are in Go's dialect, which a caller's expression need not be.
      build.onLoad(
        { filter: options.include === undefined ? filter : /./, namespace: 'file' },
        async ({ path, suffix }) => {
          if (!filter.test(path + suffix)) return undefined;
          const { code, files, errors, warnings } = await buildModule(path, options);
          return {
            contents: code,
            watchFiles: files,
            errors: errors.map(messageOf),
            warnings: warnings.map(messageOf),
          };
        },
      );
    },
  };
}

export function webpack(options: PluginOptions = {}): WebpackPlugin {
  // webpack takes a loader only as a file, so that file hands the work back to this.
  const loader = fileURLToPath(new URL('plugin-loader.cjs', import.meta.url));
  const load = async (context: LoaderContext): Promise<string> => {
    const { code, files, errors, warnings }: Built = await buildModule(context.resourcePath, options);
    for (const file of files) {
      if (existsSync(file)) context.addDependency(file);
      else context.addMissingDependency(file);
    }
    for (const { text } of warnings) context.emitWarning(withoutStack(text));
    if (code === undefined) throw withoutStack(textOf(errors));
    return code;
  };
  return {
    apply(compiler) {
      const use = [{ loader, options: { load } }];
      compiler.options.module.rules.push({
        test: filterOf(options),
        resourceQuery: /^$/,
        dependency: { not: ['url'] },
        type: 'javascript/auto',
        use,
      });
    },
  };
}

function textOf(errors: readonly Problem[]): string {
  return errors.map(({ text }) => text).join('\n\n');
}

/** The fault is the stylesheet's, so webpack has no use for the plug-in's stack. */
function withoutStack(message: string): Error {
  return Object.assign(new Error(message), { stack: '', hideStack: true });
}

/** Called as it is, it gives the plug-in for Vite and Rollup. */
export default Object.assign((options?: PluginOptions) => vite(options), { vite, rollup, esbuild, webpack });

import type { CompileOptions } from '../../api/options.js';

/** The options of `compile` that a build has a use for, and the plug-in's own. */
export interface PluginOptions extends Omit<CompileOptions, 'functions' | 'onWarning' | 'baseUri' | 'stream'> {
  /** The paths of the files that are stylesheets. By default, those that end in `.xsl`, `.xslt`, `.xss` or `.jute`. */
  readonly include?: RegExp;
  /** The path of a module whose default export holds the extension functions. The build imports it too. */
  readonly functions?: string;
}

// As much of each bundler's interface as the plug-in uses, so that the package needs the types of none.

interface Place {
  file: string;
  line: number;
  column: number;
  lineText?: string;
}

export interface RollupContext {
  addWatchFile(path: string): void;
  warn(message: string): void;
  error(error: { message: string; id: string; loc?: Place }): never;
}

export interface RollupPlugin {
  name: string;
  load(this: RollupContext, id: string): Promise<{ code: string; map: { mappings: '' } } | null>;
}

export interface EsbuildMessage {
  text: string;
  location?: Place;
  notes: { text: string }[];
}

interface EsbuildResult {
  contents?: string;
  watchFiles: string[];
  errors: EsbuildMessage[];
  warnings: EsbuildMessage[];
}

export interface EsbuildPlugin {
  name: string;
  setup(build: {
    onLoad(
      options: { filter: RegExp; namespace: string },
      load: (request: { path: string; suffix: string }) => Promise<EsbuildResult | undefined>,
    ): void;
  }): void;
}

export interface LoaderContext {
  readonly resourcePath: string;
  addDependency(path: string): void;
  addMissingDependency(path: string): void;
  emitWarning(warning: Error): void;
}

export interface WebpackPlugin {
  apply(compiler: { options: { module: { rules: unknown[] } } }): void;
}

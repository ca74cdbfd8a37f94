export type CommandName = 'transform' | 'query' | 'xpath' | 'explain' | 'why' | 'check' | 'compile' | 'validate';

/** A stylesheet parameter or an XPath variable, and how its text is to be read. */
export interface Parameter {
  readonly name: string;
  readonly kind: 'string' | 'xpath' | 'document';
  readonly text: string;
}

/** The options, under commander's names for them. */
export interface CallOptions {
  readonly output?: string;
  readonly noout?: boolean;
  /** Saxon's -update:on is `ifUpdating`, as it lets any other query run too. */
  readonly inPlace?: true | 'ifUpdating';
  readonly backup?: boolean;
  /** Whether the program is a query, whatever its name. */
  readonly isQuery?: boolean;
  /** The text of a query. */
  readonly expression?: string;
  /** Library modules, as NAMESPACE=FILE. */
  readonly module?: readonly string[];
  /** Whether the result of a query begins with an XML declaration, as Saxon's does. */
  readonly declaresXml?: boolean;
  readonly serialize?: Readonly<Record<string, string>>;
  readonly initialTemplate?: string;
  readonly initialMode?: string;
  readonly associated?: boolean;
  readonly assertions?: boolean;
  readonly compatibility?: 'xslt1' | 'xslt3';
  readonly optimize?: boolean;
  readonly cache?: boolean;

  readonly stream?: 'auto' | 'require' | 'never';
  readonly streamability?: 'fallback' | 'strict';
  readonly package?: readonly string[];
  readonly functions?: string;
  readonly namespace?: Readonly<Record<string, string>>;
  readonly json?: boolean;
  readonly html?: boolean;
  readonly xinclude?: boolean;
  readonly novalid?: boolean;
  readonly stripSpace?: boolean;
  readonly catalog?: readonly string[];
  readonly path?: readonly string[];
  readonly allowRead?: readonly string[];
  readonly allowWrite?: readonly string[];
  readonly nowrite?: boolean;
  readonly nomkdir?: boolean;
  readonly writesubtree?: string;
  readonly allowEnv?: boolean;
  readonly nonet?: boolean;
  /** Seconds. */
  readonly timeout?: number;
  readonly maxdepth?: number;
  readonly limit?: Readonly<Record<string, string>>;
  readonly jobs?: number;
  readonly timing?: boolean;
  /** Of compilation for `explain`, and of Schematron for `validate`. */
  readonly phase?: string;
  readonly format?: 'text' | 'xml' | 'json' | 'svrl';
  readonly schema?: readonly string[];
  readonly validation?: 'strict' | 'lax';
  readonly maxErrors?: number;
  readonly useSchemaLocation?: boolean;
  readonly template?: string;
  readonly line?: { readonly line: number; readonly module: string | undefined };
  readonly mode?: string;
  readonly source?: string;
  readonly pedantic?: boolean;
  readonly warnings?: boolean;
  readonly missingDocuments?: 'error' | 'warning';
  readonly invalidOutput?: 'error' | 'warning';
  readonly trace?: boolean;
  readonly profile?: boolean;
  readonly profileOutput?: string;
  readonly coverage?: boolean;
  readonly lcov?: string;
  readonly watch?: boolean;
  /** The offset is in minutes east of UTC. */
  readonly now?: { readonly instant: Date; readonly offset: number | undefined };
  readonly encoding?: string;
  readonly nodtdattr?: boolean;
  readonly xincludestyle?: boolean;
  readonly catalogs?: boolean;
  readonly huge?: boolean;
  readonly maxparserdepth?: number;
  readonly seedRand?: number;
  readonly loadTrace?: boolean;
  readonly repeat?: boolean;
}

/** What has been read of a pipe. */
export interface Consumed {
  blocks: Uint8Array[];
  length: number;
  isAtEnd: boolean;
  /** Whether the blocks were let go, as they grew too long. */
  isForgotten: boolean;
  /** If the command opened it. */
  descriptor?: number;
}

/** What the command line asks for. It is plain data, so it can be sent to a worker thread. */
export interface Call {
  readonly command: CommandName;
  /** Or queries. Only `check` has more than one. */
  readonly stylesheets: readonly string[];
  readonly expression: string | undefined;
  readonly sources: readonly string[];
  readonly parameters: readonly Parameter[];
  readonly options: CallOptions;
  /** The current dateTime, which is the same for a whole batch and for a run that is repeated. */
  readonly now: Date;
  /** What was read from standard input and from pipes, which cannot be read again. */
  readonly consumed: Map<string, Consumed>;
  /** Under --watch and --in-place: by URL, the state of each file when it was first read. */
  readonly stamps?: Map<string, string>;
}

/** One source, and the place of its result. */
export interface Job {
  readonly source: string | undefined;
  /** Undefined for standard output. */
  readonly output: string | undefined;
  /** Whether the output lacks the extension that its method will give it. */
  readonly addsExtension: boolean;
  /** True for the step after the last source, which prints the profile and the coverage. */
  readonly reports?: boolean;
}

export enum Status {
  Success,
  Failure,
  WrongCall,
  BadSchema,
  /** Only of a job, for the summary. The command then ends with Failure. */
  Invalid,
}

/** Ends a job that has already said what is wrong. */
export class Ending extends Error {
  constructor(readonly status: Status) {
    super();
  }
}

/** The status of the command, after one more job. */
export function worseOf(status: Status, job: Status): Status {
  return Math.max(status, job === Status.Invalid ? Status.Failure : job);
}

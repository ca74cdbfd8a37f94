export interface ExplainOptions {
  readonly phase?: 'parsed' | 'typeChecked' | 'optimized';
  readonly format?: 'text' | 'xml' | 'json';
  /** Only what has this name or match attribute. */
  readonly template?: string;
  /** Only what is at this line of the principal module, or of `module`. */
  readonly line?: number;
  /** The last segments of a module's URI. */
  readonly module?: string;
  /** Whether text has the colours of a terminal. */
  readonly color?: boolean;
}

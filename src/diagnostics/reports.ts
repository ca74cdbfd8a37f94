/** What the diagnostic tools give, as plain data. */
import type { Location } from '../base/location.js';

/** A template rule. Each alternative of a union pattern without a priority is a rule of its own. */
export interface RuleInfo {
  readonly pattern: string;
  /** For example `template match="a|b"`. */
  readonly template: string;
  readonly priority: number;
  /** Import precedence: the higher wins. */
  readonly precedence: number;
  readonly location: Location | undefined;
}

export interface Loser extends RuleInfo {
  readonly reason: 'precedence' | 'priority' | 'order';
}

/** A rule that does not match a node, but nearly does. */
export interface NearMiss extends RuleInfo {
  readonly reason: 'mode' | 'namespace' | 'type' | 'predicate' | 'ancestry';
  readonly detail: string;
}

/** How a mode treats one node. A rule that is absent stands for the built-in one. */
export interface Verdict {
  /** The path of the node. */
  readonly node: string;
  readonly location: Location | undefined;
  readonly mode: string;
  /** The on-no-match of the mode. */
  readonly builtIn: string;
  readonly winner: RuleInfo | undefined;
  readonly losers: readonly Loser[];
  readonly nextMatch: RuleInfo | undefined;
  readonly applyImports: RuleInfo | undefined;
  readonly nearMisses: readonly NearMiss[];
}

/** A template or a function is entered. */
export interface TraceEvent {
  /** How many others are in progress. */
  readonly depth: number;
  readonly description: string;
  readonly location: Location | undefined;
  /** The path of the context node, or a short form of any other context item. */
  readonly context: string | undefined;
  readonly contextLocation: Location | undefined;
}

/** Times are in milliseconds. */
export interface ProfileEntry {
  readonly description: string;
  readonly location: Location | undefined;
  readonly calls: number;
  /** Without the templates and functions that it called. */
  readonly ownTime: number;
  /** With them. A recursive call is not counted twice. */
  readonly totalTime: number;
}

export interface CoveredBlock {
  readonly kind: 'template' | 'function' | 'branch';
  readonly description: string;
  readonly location: Location;
  readonly count: number;
  /** Whether the block around it, if any, ever ran. */
  readonly reached: boolean;
}

export interface ModuleCoverage {
  readonly uri: string | undefined;
  /** Each line on which a template, a function or an instruction begins, with the count of its block, even if an error cut that short. */
  readonly lines: readonly { readonly line: number; readonly count: number }[];
  readonly blocks: readonly CoveredBlock[];
}

export interface Coverage {
  readonly modules: readonly ModuleCoverage[];
}

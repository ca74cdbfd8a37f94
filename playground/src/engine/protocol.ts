import type { Project, ProjectFile } from '../project.js';

export type Phase = 'parsed' | 'typeChecked' | 'optimized';

/** What the page asks of the worker. */
export interface Job {
  readonly project: Project;
  readonly phase: Phase;
}

/** A place in a file of the project. Lines and columns count from 1. */
export interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
  readonly length?: number;
}

export interface Problem {
  readonly severity: 'error' | 'warning';
  readonly code: string;
  readonly message: string;
  readonly place?: Place;
  /** The hint, and the templates and functions in progress. */
  readonly notes: readonly Note[];
}

export interface Note {
  readonly text: string;
  readonly place?: Place;
}

export interface TreeNode {
  readonly kind: string;
  readonly role?: string;
  readonly details: string;
  readonly type?: string;
  readonly place?: Place;
  readonly children: readonly TreeNode[];
}

/** What ran of the instructions that begin on one line. */
export interface LineCoverage {
  readonly file: string;
  readonly line: number;
  /** The runs of the one that ran most often. */
  readonly count: number;
  /** Whether any of them never ran. */
  readonly missed: boolean;
}

export interface Outcome {
  /** The principal result comes first. There are none after an error. */
  readonly documents: readonly ProjectFile[];
  readonly problems: readonly Problem[];
  readonly coverage: readonly LineCoverage[];
}

/** The tree and the messages are sent at once, so that a run that has to be stopped still shows them. */
export type Report =
  | { readonly kind: 'compiled'; readonly tree: readonly TreeNode[] }
  | { readonly kind: 'message'; readonly message: Note }
  | { readonly kind: 'finished'; readonly outcome: Outcome };

export interface ProjectFile {
  readonly name: string;
  readonly text: string;
}

/** All that the user edits, and all that a link holds. */
export interface Project {
  /** The first is the principal module. */
  readonly modules: readonly ProjectFile[];
  /** The first is the source; the others are there for doc(), unparsed-text() and the like. */
  readonly sources: readonly ProjectFile[];
  /** Lines of the form `name = XPath`. */
  readonly params: string;
}

export interface Example {
  readonly id: string;
  readonly title: string;
  readonly project: Project;
}

/** Stands for the parameters where a file's name is wanted. No file can have this name. */
export const PARAMS = '(parameters)';

export function isFileName(name: string): boolean {
  return name.split('/').every((step) => /^[\p{L}\p{N}_][\p{L}\p{N}_.-]*$/u.test(step));
}

export function isQueryName(name: string): boolean {
  return /\.(xq[lmuy]?|xquery)$/.test(name);
}

export function isProject(value: unknown): value is Project {
  const { modules, sources, params } = Object(value) as Record<string, unknown>;
  if (!isFileList(modules) || !isFileList(sources) || typeof params !== 'string') return false;
  const names = [...modules, ...sources].map(({ name }) => name);
  return new Set(names).size === names.length;
}

function isFileList(value: unknown): value is ProjectFile[] {
  const isFile = (file: Partial<ProjectFile> | null): boolean =>
    typeof file?.name === 'string' && isFileName(file.name) && typeof file.text === 'string';
  return Array.isArray(value) && value.length > 0 && value.every(isFile);
}

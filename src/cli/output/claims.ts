/** The files, by their identities, that the result of one source is about to write. */
export interface Claim {
  readonly source: string | undefined;
  readonly files: readonly string[];
}

/** One of those files, and the source that has it already. */
export interface Conflict {
  readonly file: string;
  readonly source: string | undefined;
}

/** Grants all of a claim, or none of it. */
export type Registry = (claim: Claim) => Conflict | undefined;

/** Keeps two sources of one call from writing the same file. */
export function createRegistry(): Registry {
  const owners = new Map<string, string | undefined>();
  return ({ source, files }) => {
    const file = files.find((each) => owners.has(each));
    if (file !== undefined) return { file, source: owners.get(file) };
    for (const each of files) owners.set(each, source);
    return undefined;
  };
}

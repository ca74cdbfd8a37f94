/** The files that the results of one source are about to write. */
export interface Claim {
  readonly source: string | undefined;
  /** A digest of the content, by the identity of the file. A principal result has none. */
  readonly files: ReadonlyMap<string, string | undefined>;
}

/** One of those files, and the source that has it already. */
export interface Conflict {
  readonly file: string;
  readonly source: string | undefined;
}

/** Grants all of a claim, or none of it. */
export type Registry = (claim: Claim) => Conflict | undefined;

/** Keeps two sources of one call from writing one file, unless they write the same, as with a shared style sheet. */
export function createRegistry(): Registry {
  const owners = new Map<string, { source: string | undefined; digest: string | undefined }>();
  return ({ source, files }) => {
    for (const [file, digest] of files) {
      const owner = owners.get(file);
      if (owner !== undefined && (digest === undefined || digest !== owner.digest))
        return { file, source: owner.source };
    }
    for (const [file, digest] of files) owners.set(file, { source, digest });
    return undefined;
  };
}

/** The kinds of difference that the option `compatibility` chooses between. docs/migration.md lists each difference. */
export interface Compatibility {
  /** Go on after an error that XSLT 1.0 processors let pass, or put it off until its code runs. */
  readonly recovers: boolean;
  /** No type error is static, so a body is not even checked until it is used. */
  readonly defersTypeErrors: boolean;
  /** XPath 1.0's grammar, and its conversions and formats of numbers. A static context holds this as `xslt1`. */
  readonly xpath1: boolean;
  /** Treat whitespace, namespaces, variables and disabled escaping as libxslt does, and have its instructions. */
  readonly buildsAsLibxslt: boolean;
  /** Write the bytes that xsltproc writes. A serializer holds this as `xslt1`. */
  readonly serializesAsLibxslt: boolean;
}

export const XSLT1: Compatibility = {
  recovers: true,
  defersTypeErrors: true,
  xpath1: true,
  buildsAsLibxslt: true,
  serializesAsLibxslt: true,
};

export const XSLT3: Compatibility = {
  recovers: false,
  defersTypeErrors: false,
  xpath1: false,
  buildsAsLibxslt: false,
  serializesAsLibxslt: false,
};

/** The members of {final}, {prohibited substitutions} and {disallowed substitutions}, as bits. */
export enum Derivation {
  None = 0,
  Restriction = 1,
  Extension = 2,
  Substitution = 4,
  List = 8,
  Union = 16,
}

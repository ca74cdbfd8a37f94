import type { Compilation } from '../compilation.js';
import { type Declaration, precedenceOf } from '../modules/loader.js';

/** Declarations from the lowest import precedence to the highest, and within one in declaration order. */
export function byPrecedence<D extends Declaration>(declarations: readonly D[]): D[] {
  return declarations.toSorted((a, b) => precedenceOf(a) - precedenceOf(b));
}

/** Groups declarations by a key, each group in the order of `byPrecedence`. One whose key fails is reported. */
export function groupDeclarations<D extends Declaration>(
  declarations: readonly D[],
  compilation: Compilation,
  keyOf: (declaration: D) => string,
): Map<string, D[]> {
  const groups = new Map<string, D[]>();
  for (const declaration of byPrecedence(declarations)) {
    const key = compilation.attempt(declaration.element, () => keyOf(declaration));
    if (key === undefined) continue;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, [declaration]);
    else group.push(declaration);
  }
  return groups;
}

/** The key of an optional name; '' if there is none. */
export function keyOfName({ element }: Declaration): string {
  return element.has('name') ? element.declaredName().key : '';
}

/** The last of a group, and the other one of the same precedence if there is such a rival. */
export function winnerOf<D extends Declaration>(group: readonly D[]): [D, D | undefined] {
  const [winner, second] = [group.at(-1) as D, group.at(-2)];
  return [winner, second !== undefined && precedenceOf(second) === precedenceOf(winner) ? second : undefined];
}

/**
 * The declaration of a group that settles an attribute. Two of the same precedence that disagree are an error.
 * @param normalize gives equal strings for equal values
 */
export function settle(
  group: readonly Declaration[],
  attribute: string,
  code: string,
  compilation: Compilation,
  normalize: (declaration: Declaration) => string | undefined = ({ element }) => element.get(attribute),
): Declaration | undefined {
  const giving = group.filter(({ element }) => element.has(attribute));
  const winner = giving.at(-1);
  if (winner === undefined) return undefined;
  const rival = giving.find(
    (other) => precedenceOf(other) === precedenceOf(winner) && normalize(other) !== normalize(winner),
  );
  if (rival !== undefined) {
    const problem = `another ${winner.element.toString()}, at line ${rival.element.locate()?.line}, gives ${attribute} a different value`;
    compilation.tolerate(winner.element.error(code, problem, attribute));
  }
  return winner;
}

import type { XPathError } from '../../base/error.js';
import { Body } from '../../instruct/components/body.js';
import type { Mode } from '../../instruct/components/mode.js';
import type { Template } from '../../instruct/components/template.js';
import type { Pattern } from '../../pattern/pattern.js';
import { type Filing, filingOf, type Rule } from '../../pattern/rule.js';
import { parsePattern } from '../../syntax/parse.js';
import type { QName } from '../../tree/qname.js';
import { ANY_ITEM, type ItemType } from '../../value/types/item-type.js';
import { type Declaration, precedenceOf } from '../modules/loader.js';
import { DECIMAL } from '../modules/settings.js';
import type { StyleElement } from '../modules/style-element.js';
import type { Package } from '../packages/package.js';
import type { Place } from '../place.js';

function invalidModes(element: StyleElement): XPathError {
  return element.invalid('mode', '#all, or a list of different modes', 'XTSE0550');
}

/** The modes that a template rule names: undefined for the unnamed one. */
type ModeNames = (QName | undefined)[] | '#all';

function modeNamesOf(element: StyleElement): ModeNames {
  if (element.xsl === undefined || !element.has('mode')) return [element.settings.defaultMode];
  const tokens = element.tokens('mode');
  if (tokens.length === 1 && tokens[0] === '#all') return '#all';
  if (new Set(tokens).size < tokens.length || tokens.includes('#all')) {
    throw invalidModes(element);
  }
  return tokens.map((token) => {
    if (token === '#default') return element.settings.defaultMode;
    if (token === '#unnamed') return undefined;
    element.qname('mode', token, 'XTSE0550');
    return element.declaredName('mode', token);
  });
}

function isOverriding(element: StyleElement): boolean {
  return element.parent?.xsl === 'override';
}

/** Brings the modes of a rule into being early, so that xsl:expose can name them. */
export function declareRuleModes(owner: Package, element: StyleElement): ModeNames {
  const names = modeNamesOf(element);
  // xsltproc puts such a rule in no mode.
  if (names.length === 0) owner.compilation.tolerate(invalidModes(element));
  if (!isOverriding(element)) {
    if (names !== '#all') for (const name of names) owner.mode(name, element);
  } else if (names === '#all' || names.includes(undefined)) {
    throw element.error('XTSE3440', 'a template rule in xsl:override must be in named modes of the used package');
  }
  return names;
}

function modeOf(owner: Package, name: QName | undefined, element: StyleElement): Mode {
  const entry = name && owner.symbols.get('mode', name.key);
  if (!isOverriding(element)) {
    if (entry?.origin !== 'accepted') return owner.mode(name, element);
    throw element.error(
      'XTSE3050',
      `the mode ${name?.toString()} is a used package's, so its rules belong in xsl:override`,
      'mode',
    );
  }
  if (entry?.origin === 'accepted' && entry.offeredAs === 'public') return entry.definition.component as Mode;
  throw element.error('XTSE3060', `the used package has no public mode ${name?.toString()}`, 'mode');
}

/** Whether a template rule is in a mode that is declared streamable. */
export function isStreamableRule(owner: Package, element: StyleElement, names: ModeNames): boolean {
  if (names !== '#all') return names.some((name) => modeOf(owner, name, element).isStreamable);
  return owner.declarations('mode').some((mode) => mode.element.flag('streamable'));
}

/** A rule whose pattern is optimized when it is first tried, which is when its frame size is asked for. */
export class LazyRule<A> implements Rule<A> {
  private knownFiling: Filing | undefined = undefined;

  constructor(
    private readonly body: Body<Pattern>,
    readonly precedence: number,
    readonly priority: number,
    readonly sequence: number,
    readonly action: A,
  ) {}

  get pattern(): Pattern {
    return this.body.expression;
  }

  get filing(): Filing {
    return (this.knownFiling ??= filingOf(this.pattern));
  }

  get frameSize(): number {
    this.body.finish();
    return this.body.frameSize;
  }
}

/** Adds the rules of a template to its modes, and gives the type of what they match. */
export function addRules(place: Place, declaration: Declaration, template: Template, names: ModeNames): ItemType {
  const { owner, element, compilation } = place;
  const isSimplified = element.xsl === undefined;
  const priority = isSimplified ? undefined : element.token('priority');
  if (priority !== undefined && !DECIMAL.test(priority))
    throw element.invalid('priority', 'a decimal number', 'XTSE0530');
  const written = isSimplified
    ? parsePattern('/', place, { locateSpan: () => element.locate() })
    : place.pattern('match');
  const sequence = compilation.executable.bodies.length;
  // With a priority of its own, a union is one rule, which xsl:next-match does not find again.
  const ranks = priority === undefined ? written.alternatives().map((one) => one.defaultPriority) : [Number(priority)];
  const rulesOf = (whole: Pattern): LazyRule<Template>[] =>
    (priority === undefined ? whole.alternatives() : [whole]).map((pattern, i) => {
      const body = new Body('pattern', template.description, element, pattern, ANY_ITEM, compilation.pipeline);
      // After the rules of #all are in their modes, as a call's effects depend on them.
      if (!compilation.compatibility.defersTypeErrors)
        compilation.later(element, () => compilation.later(element, () => body.check()));
      return new LazyRule(body, precedenceOf(declaration), ranks[i], sequence, template);
    });
  const rules = rulesOf(written);
  const modes = names === '#all' ? allModes(owner) : new Set(names.map((name) => modeOf(owner, name, element)));
  // In a strict or lax mode a name also matches its substitution group, so that mode has a pattern of its own.
  const typedRules = new Map<Mode, LazyRule<Template>[]>();
  let matched = written.matchedType;
  for (const mode of isSimplified || owner.schemas === undefined ? [] : modes) {
    if (mode.declaredNames === undefined) continue;
    const pattern = place.pattern('match', mode.declaredNames);
    typedRules.set(mode, rulesOf(pattern));
    matched = matched.union(pattern.matchedType);
  }
  const add = (mode: Mode): void => (typedRules.get(mode) ?? rules).forEach((rule) => mode.rules.add(rule));
  if (names !== '#all') modes.forEach(add);
  // After the other bodies, as an xsl:apply-templates may be all that names a mode.
  else compilation.later(element, () => allModes(owner).forEach(add));
  return matched;
}

function allModes(owner: Package): Set<Mode> {
  const declared = [...owner.symbols.all('mode')].filter(({ origin }) => origin === 'declared');
  return new Set([owner.unnamedMode, ...declared.map(({ definition }) => definition.component as Mode)]);
}

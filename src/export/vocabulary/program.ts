import { Body } from '../../instruct/components/body.js';
import { Key } from '../../instruct/components/key.js';
import { Mode } from '../../instruct/components/mode.js';
import { NO_ARGUMENTS, Template } from '../../instruct/components/template.js';
import { NO_OPERANDS, State } from '../../expr/core/state.js';
import { Executable, type Supplied } from '../../instruct/runtime/executable.js';
import { Unsaveable } from '../graph/writer.js';
import type { Codec, SavedClass, Vocabulary } from '../graph/vocabulary.js';
import { LocalBinding } from '../../expr/core/binding.js';
import { Operand, Role } from '../../expr/core/operand.js';
import { RetainedContext } from '../../expr/core/retained-context.js';
import type { FunctionLibrary } from '../../expr/core/static-context.js';
import { RewriteLog } from '../../expr/optimizer/rewrite-log.js';
import { DeclaredFunction, CombinedLibraries } from '../../functions/library.js';
import { STANDARD_FUNCTIONS } from '../../functions/standard.js';
import { Accumulator } from '../../instruct/components/accumulator.js';
import { AttributeSet } from '../../instruct/components/attribute-set.js';
import { GlobalVariable } from '../../instruct/components/global-variable.js';
import { UserFunction } from '../../instruct/components/user-function.js';
import { PathProbe, ParentProbe, SubstringProbe, NAME_PROBE } from '../../pattern/clues.js';
import { RuleSet } from '../../pattern/rule-set.js';
import { LazyRule } from '../../style/declarations/rules.js';
import type { RuleStripper } from '../../style/declarations/whitespace.js';
import { ruleStripper } from '../../style/declarations/whitespace.js';
import { CURRENT } from '../../style/dynamic.js';
import { XSLT_FUNCTIONS, AVAILABILITY, EXTENSIONS } from '../../style/libraries.js';
import { SymbolTable } from '../../style/packages/symbols.js';
import { PackageUnit } from '../../style/packages/unit.js';
import { StylesheetFunctions, ExtensionFunctions } from '../../style/packages/user-functions.js';
import { STREAMING_CLASSES } from './streaming.js';
import { XPATH_CLASSES } from './xpath.js';
import { XSLT_CLASSES } from './xslt.js';

const STRIPPERS: Codec<RuleStripper> = {
  owns: (value): value is RuleStripper => typeof value === 'function' && 'rules' in value,
  parts: ({ rules, stripsTypes }) => [rules.map((rule) => ({ ...rule })), stripsTypes],
  make: ([rules, stripsTypes]) => ruleStripper(rules, stripsTypes),
};

/** A built-in function is its name and arity. */
function declaredFunctions(own: FunctionLibrary | undefined): Codec<DeclaredFunction> {
  const libraries = [STANDARD_FUNCTIONS, XSLT_FUNCTIONS, AVAILABILITY, EXTENSIONS, own];
  return {
    owns: (value) => value instanceof DeclaredFunction,
    parts({ name, arity, declaration }) {
      const at = libraries.findIndex(
        (library) => (library?.find(name, arity) as DeclaredFunction)?.declaration === declaration,
      );
      if (at < 0) throw new Unsaveable(`${name.toString()}#${arity} is in no library`);
      return [at, name, arity];
    },
    make: ([at, name, arity]) => libraries[at]?.find(name, arity) as DeclaredFunction,
  };
}

/** A call needs only its target's signature and effects, until it is made. */
function component({ prototype }: SavedClass, ...transient: string[]): SavedClass {
  return { prototype, transient: ['doings', 'marked', ...transient], lazy: ['body'] };
}

/** Most branches of a large stylesheet are never taken. */
function isBranch(operand: Operand): boolean {
  return operand.has(Role.Choice) && operand.expression.operands().length > 0;
}

function components(): SavedClass[] {
  return [
    {
      prototype: Executable.prototype,
      transient: ['modules', 'unreadModules'],
      lazy: ['bodies', 'modes', 'streamables', 'initialTemplates', 'initialFunctions', 'initialModes'],
    },
    component(Template, 'evaluator', 'asRelay'),
    component(UserFunction, 'evaluator', 'writer'),
    component(GlobalVariable),
    component(AttributeSet),
    { prototype: Mode.prototype, transient: ['doings'], lazy: ['rules'] },
    { prototype: RuleSet.prototype, transient: ['ranking'] },
    { prototype: Body.prototype, lazy: ['expression'] },
    { prototype: SymbolTable.prototype, lazy: ['entries'] },
    { prototype: State.prototype, transient: ['forms'] },
    { prototype: Operand.prototype, lazy: ['expression'], isLazy: isBranch },
    ...[LocalBinding, LazyRule, PathProbe, ParentProbe, SubstringProbe, Key, Accumulator, RewriteLog],
    ...[RetainedContext, PackageUnit, CombinedLibraries, StylesheetFunctions, ExtensionFunctions],
  ];
}

/** The components of a stylesheet, and the trees in them. */
export function programVocabulary(supplied: Supplied): Vocabulary {
  return {
    constants: [
      ...[supplied, supplied.limits, supplied.warn, supplied.functions],
      ...[NO_OPERANDS, NO_ARGUMENTS, NAME_PROBE, CURRENT, STANDARD_FUNCTIONS, XSLT_FUNCTIONS, AVAILABILITY, EXTENSIONS],
    ],
    classes: [...components(), ...XPATH_CLASSES, ...XSLT_CLASSES, ...STREAMING_CLASSES],
    codecs: [declaredFunctions(supplied.functions), STRIPPERS],
  };
}

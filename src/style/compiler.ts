import { XSLT1, XSLT3 } from '../base/compatibility.js';
import { XSLT_NS } from '../base/namespaces.js';
import type { Expression } from '../expr/core/expression.js';
import { CallTemplate } from '../instruct/calls/call-template.js';
import { UserFunctionCall } from '../instruct/calls/user-function-call.js';
import type { Body } from '../instruct/components/body.js';
import { GlobalVariableReference } from '../instruct/components/global-variable.js';
import type { Executable } from '../instruct/runtime/executable.js';
import type { XNode } from '../tree/node.js';
import { nameKey } from '../tree/qname.js';
import { Compilation, type CompileOptions } from './compilation.js';
import { outermostElement } from './modules/loader.js';
import { publish } from './packages/publish.js';
import { declarePackage } from './packages/declare-package.js';
import { checksOf } from '../instruct/runtime/schema-checks.js';

export type { CompileOptions };

/** Compiles a stylesheet or package. `root` is a document, or the element of an embedded stylesheet. */
export function compileStylesheet(root: XNode, options: CompileOptions): Executable {
  const element = outermostElement(root);
  const version = options.version ?? declaredVersion(element);
  const compatibility = options.compatibility ?? (version === 1 ? 'xslt1' : 'xslt3');
  const compilation = new Compilation(options, compatibility === 'xslt1' ? XSLT1 : XSLT3);
  const { executable } = compilation;
  executable.backwardsCompatible = version < 2;
  const top = compilation.attempt(element, () => declarePackage(compilation, element, []));
  if (top !== undefined) {
    compilation.runLaterTasks();
    compilation.attempt(element, () => publish(top));
  }
  const findings = compilation.hasErrors ? undefined : checksOf(executable.schemas)?.check(executable);
  findings?.warnings.forEach((warning) => compilation.warn(warning));
  findings?.errors.forEach((error) => compilation.report(error));
  if (!compilation.hasErrors) options.planStreaming?.(executable, (error) => compilation.report(error));
  return finishCompilation(compilation);
}

/** Type-checks the bodies, and throws if the compilation has met any error. */
export function finishCompilation(compilation: Compilation): Executable {
  const { executable } = compilation;
  if (!compilation.compatibility.defersTypeErrors) for (const body of executable.bodies) check(body, compilation);
  compilation.stopOnErrors();
  return executable;
}

/** That of a module, from its outermost element. */
export function declaredVersion(element: XNode): number {
  return Number(element.attribute(element.name?.uri === XSLT_NS ? 'version' : nameKey(XSLT_NS, 'version')));
}

/** Type checking stops at its first error, so a body that has one is searched again for the others. */
function check(body: Body, compilation: Compilation): void {
  // A library was not written for the types of what overrides its parts, and the code in question may never run.
  if (
    compilation.libraries.size > 0 &&
    usesOverride(body.expression) &&
    compilation.libraries.has(body.site.locate()?.uri)
  ) {
    compilation.attempt(body.site, () => body.findTypeErrors((error) => compilation.warn(error)));
  } else if (!compilation.attempt(body.site, () => (body.check(), true))) {
    compilation.attempt(body.site, () => body.findTypeErrors((error) => compilation.report(error)));
  }
}

function usesOverride(expression: Expression): boolean {
  if (expression instanceof GlobalVariableReference) return expression.variable.isOverride;
  const isCall = expression instanceof CallTemplate || expression instanceof UserFunctionCall;
  return (
    (isCall && expression.target.isOverride) ||
    expression.operands().some((operand) => usesOverride(operand.expression))
  );
}

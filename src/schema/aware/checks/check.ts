import type { XPathError } from '../../../base/error.js';
import { visit } from '../../../expr/core/visit.js';
import type { Expression } from '../../../expr/core/expression.js';
import { GlobalVariableReference } from '../../../instruct/components/global-variable.js';
import { TryCatch } from '../../../instruct/control/try-catch.js';
import type { Executable } from '../../../instruct/runtime/executable.js';
import type { StaticFindings } from '../../../instruct/runtime/schema-checks.js';
import type { Schema } from '../../components/schema.js';
import { ContentCheck } from './contents.js';
import { stepWarnings } from './step-warnings.js';
import { Validate } from '../construct/validate.js';

/** What can be told from the schema when a stylesheet has been parsed. */
export function checkStylesheet(executable: Executable, schema: Schema): StaticFindings {
  const warnings = stepWarnings(executable, schema, executable.initialModes.get('#default'), undefined);
  const errors: XPathError[] = [];
  const validations: Validate[] = [];
  const guarded = new Set<Expression>();
  let catchesCalls = false;
  const guard = (part: Expression): void => {
    guarded.add(part);
    catchesCalls ||= part.isCall || part instanceof GlobalVariableReference;
  };
  for (const body of executable.bodies) {
    visit(body.expression, (part) => {
      if (part instanceof Validate) validations.push(part);
      else if (part instanceof TryCatch) visit(part, guard);
    });
  }
  for (const validate of validations) {
    const { validation } = validate;
    const check = new ContentCheck(
      validate.schema,
      validation === 'strict' ? 'XTTE1510' : validation === 'lax' ? 'XTTE1515' : 'XTTE1540',
    );
    check.validated(validate.base.expression, validation);
    // A stylesheet that may catch the error may count on it.
    (catchesCalls || guarded.has(validate) ? warnings : errors).push(...check.faults);
  }
  return { errors, warnings };
}

import { Derivation } from '../components/derivation.js';
import type { Schema } from '../components/schema.js';
import type { ReportFault } from '../fault.js';
import { checkXPaths } from '../xpath/check.js';
import { checkContentModel } from './content/content-models.js';
import { checkAttribute, checkAttributeUse, checkElement } from './declarations.js';
import { checkExtension } from './extension.js';
import { checkIdentityConstraint } from './identity-constraints.js';
import { LocallyDeclaredTypes } from './local-types.js';
import { checkRestriction } from './restriction.js';

/** The Schema Component Constraints that can be checked only once all the components are there. */
export function checkSchema(schema: Schema, report: ReportFault): void {
  for (const attribute of schema.allAttributes) checkAttribute(attribute, schema, report);
  for (const element of schema.allElements) checkElement(element, schema, report);
  for (const constraint of schema.identityConstraints.values()) checkIdentityConstraint(constraint, report);
  // Types share the uses that they inherit or take from a group.
  const uses = new Set(schema.allComplexTypes.flatMap((type) => [...type.attributeUses.values()]));
  for (const use of uses) checkAttributeUse(use, schema, report);
  const localTypes = new LocallyDeclaredTypes(schema, report);
  for (const type of schema.allComplexTypes) {
    if (type.particle !== undefined) checkContentModel(type, schema, report);
    if (type.base === undefined) continue;
    if (type.derivation === Derivation.Extension) checkExtension(type, type.base, report);
    else checkRestriction(type, type.base, schema, report);
    localTypes.check(type);
  }
  checkXPaths(schema, report);
}

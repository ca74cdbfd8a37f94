import type { FunctionLibrary } from '../expr/core/static-context.js';
import { EXSLT_FUNCTIONS } from '../functions/exslt/index.js';
import { XSLT_ITEM_FUNCTIONS } from '../functions/items/xslt.js';
import { combineLibraries, DeclaredFunctions } from '../functions/library.js';
import { STANDARD_FUNCTIONS } from '../functions/standard.js';
import { availabilityFunctions } from '../instruct/functions/availability.js';
import { EXSLT_COMMON_FUNCTIONS } from '../instruct/functions/exslt-common.js';
import { LEXICAL_FUNCTIONS } from '../instruct/functions/lexical-state.js';
import { STATE_FUNCTIONS } from '../instruct/functions/state.js';
import { isElementAvailable } from './extension-elements.js';

export const AVAILABILITY = new DeclaredFunctions(() => availabilityFunctions(isElementAvailable));
export const EXTENSIONS: FunctionLibrary = new DeclaredFunctions(() => [...EXSLT_COMMON_FUNCTIONS, ...EXSLT_FUNCTIONS]);

/** The functions that XSLT adds to XPath's. */
export const XSLT_FUNCTIONS: FunctionLibrary = combineLibraries(
  new DeclaredFunctions(() => [...STATE_FUNCTIONS, ...LEXICAL_FUNCTIONS, ...XSLT_ITEM_FUNCTIONS]),
  AVAILABILITY,
);

/** XPath's functions and the extensions. The caller's own come before those that are built in. */
export function baseLibrary(own: FunctionLibrary | undefined): FunctionLibrary {
  return combineLibraries(STANDARD_FUNCTIONS, ...(own === undefined ? [] : [own]), EXTENSIONS);
}

/** What a static expression can call. */
export function staticLibrary(own: FunctionLibrary | undefined): FunctionLibrary {
  return combineLibraries(baseLibrary(own), AVAILABILITY);
}

import type { FunctionLibrary } from '../expr/core/static-context.js';
import { ATOMIC_FUNCTIONS } from './atomic/index.js';
import { CONSTRUCTOR_FUNCTIONS } from './constructors.js';
import { CORE_FUNCTIONS } from './core.js';
import { ITEM_FUNCTIONS } from './items/index.js';
import { combineLibraries, DeclaredFunctions } from './library.js';
import { LOOKUP_FUNCTIONS } from './lookup.js';
import { SERIALIZE_FUNCTIONS } from './serialize.js';
import { TEXT_FUNCTIONS } from './text/index.js';

/** All of Functions and Operators 3.1. */
export const STANDARD_FUNCTIONS: FunctionLibrary = combineLibraries(
  new DeclaredFunctions(() =>
    [CORE_FUNCTIONS, ATOMIC_FUNCTIONS, TEXT_FUNCTIONS, ITEM_FUNCTIONS, LOOKUP_FUNCTIONS, SERIALIZE_FUNCTIONS].flat(),
  ),
  CONSTRUCTOR_FUNCTIONS,
);

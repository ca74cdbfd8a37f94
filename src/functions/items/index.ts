import type { Declaration } from '../define.js';
import { ARRAY_FUNCTIONS } from './arrays.js';
import { DOCUMENT_FUNCTIONS } from './documents.js';
import { ENVIRONMENT_FUNCTIONS } from './environment.js';
import { HIGHER_ORDER_FUNCTIONS } from './higher-order.js';
import { IDENTIFIER_FUNCTIONS } from './identifiers.js';
import { JSON_FUNCTIONS } from './json.js';
import { MAP_FUNCTIONS } from './maps.js';
import { NODE_FUNCTIONS } from './nodes.js';
import { SEQUENCE_FUNCTIONS } from './sequences.js';
import { SUBSEQUENCE_FUNCTIONS } from './subsequence.js';
import { TEXT_RESOURCE_FUNCTIONS } from './text-resources.js';

export const ITEM_FUNCTIONS: readonly Declaration[] = [
  ...NODE_FUNCTIONS,
  ...IDENTIFIER_FUNCTIONS,
  ...SEQUENCE_FUNCTIONS,
  ...SUBSEQUENCE_FUNCTIONS,
  ...HIGHER_ORDER_FUNCTIONS,
  ...MAP_FUNCTIONS,
  ...ARRAY_FUNCTIONS,
  ...JSON_FUNCTIONS,
  ...DOCUMENT_FUNCTIONS,
  ...TEXT_RESOURCE_FUNCTIONS,
  ...ENVIRONMENT_FUNCTIONS,
];

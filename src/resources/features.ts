import { lacking } from '../base/lacking.js';
import type { expandIncludes } from '../xml/xinclude.js';
import type { PointerEvaluator } from '../xml/xinclude/xpointer.js';
import type { Archives } from './archives.js';
import type { Prefetcher } from './ahead/prefetcher.js';
import type { readBody } from './bodies.js';
import type { Catalogs } from './catalogs.js';
import type { parseInPieces } from './pieces.js';
import type { Collections } from './collections.js';
import type { OpenSource, openText } from './open-source.js';

/** The optional features that reading uses. Only their types are imported, so a build without them has none of their code. */
export interface ReadingFeatures {
  readonly Archives?: typeof Archives;
  readonly Catalogs?: typeof Catalogs;
  readonly Collections?: typeof Collections;
  readonly OpenSource?: typeof OpenSource;
  readonly Prefetcher?: typeof Prefetcher;
  readonly readBody?: typeof readBody;
  readonly openText?: typeof openText;
  readonly parseInPieces?: typeof parseInPieces;
  /** Takes the place of `parseInPieces` for a stylesheet module, which need not be XML. */
  readonly parseModule?: typeof parseInPieces;
  readonly expandIncludes?: typeof expandIncludes;
  readonly evaluatePointer?: PointerEvaluator;
}

export function pointerEvaluatorOf({ evaluatePointer }: ReadingFeatures): PointerEvaluator {
  return evaluatePointer ?? (() => lacking('FODC0002', 'the xpointer() scheme'));
}

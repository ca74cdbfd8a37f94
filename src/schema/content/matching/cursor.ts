import type { QName } from '../../../tree/qname.js';
import type { ElementDeclaration } from '../../components/declarations.js';
import type { Wildcard } from '../../components/wildcard.js';
import type { Box } from './counts.js';

/** What a child is attributed to. For a member of a substitution group, it is the member's own declaration. */
export type Attribution = ElementDeclaration | Wildcard;

/** How far some children have come in a content model. */
export interface Cursor {
  /** Whether the children may end here. */
  readonly isComplete: boolean;
  /** Two cursors of a model that agree in these two go on alike. */
  readonly place: number;
  readonly boxes: readonly Box[];
  /** Moves past a child, or stays and gives undefined. */
  next(name: QName): Attribution | undefined;
  /** What may come next, in the order of the schema. */
  expected(): Attribution[];
  /** Those of the expected that cannot be done without, so far as that is known. */
  required(): Attribution[];
  /** Cursors that are past a child of this name, wherever in the model it is declared. */
  leapsTo(name: QName): Cursor[];
  copy(): Cursor;
}

export function cursorKey(cursor: Cursor): string {
  return `${cursor.place} ${cursor.boxes.join(' ')}`;
}

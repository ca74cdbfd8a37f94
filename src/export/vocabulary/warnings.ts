import type { SavedClass } from '../graph/vocabulary.js';
import { Survey } from '../../diagnostics/warnings/steps.js';
import { Rivalries } from '../../diagnostics/warnings/rivals.js';
import { Sightings } from '../../diagnostics/warnings/sightings.js';

/** What is kept for the warnings of a run. A run that nobody listens to loads none of it. */
export const WARNING_CLASSES: readonly SavedClass[] = [
  { prototype: Sightings.prototype, lazy: ['surveys', 'found'] },
  { prototype: Survey.prototype, transient: ['visited', 'variables', 'targets'] },
  Rivalries,
];

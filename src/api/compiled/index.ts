export { openSaved } from './open.js';
export { newEntry, reuseEntry } from './reuse.js';
export { saveStylesheet } from './save.js';

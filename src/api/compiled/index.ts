export { openSaved } from './open.js';
export { saveStylesheet } from './save.js';

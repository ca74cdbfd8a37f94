// Stands in for lodash-es, of which the parts of Chevrotain in the browser builds use only this much.
export const { assign, keys } = Object;
export const { isArray } = Array;
export const values = (collection) => Object.values(collection ?? []);
export const noop = () => {};
export const isFunction = (value) => typeof value === 'function';
export const isString = (value) => typeof value === 'string';
export const isUndefined = (value) => value === undefined;
export const isObject = (value) => Object(value) === value;
export const isRegExp = (value) => value instanceof RegExp;
export const isEmpty = (collection) => values(collection).length === 0;
export const has = (object, key) => isObject(object) && Object.hasOwn(object, key);
export const clone = (value) => (isArray(value) ? [...value] : { ...value });
export const defaults = (object, fallbacks) => ({ ...fallbacks, ...object });
export const pickBy = (object, test) => Object.fromEntries(Object.entries(object).filter(([, value]) => test(value)));
export const map = (collection, change) => values(collection).map(change);
export const every = (collection, test) => values(collection).every(test);
export const some = (collection, test) => values(collection).some(test);
export const includes = (collection, value) => values(collection).includes(value);
export const reduce = (collection, step, start) => values(collection).reduce(step, start);
export const compact = (array) => array.filter(Boolean);
export const flatten = (array) => array.flat();
export const uniq = (array) => [...new Set(array)];
export const difference = (array, others) => array.filter((value) => !others.includes(value));
export const last = (array) => array.at(-1);

export function forEach(collection, action) {
  if (isArray(collection)) collection.forEach(action);
  else for (const key of keys(collection ?? {})) action(collection[key], key);
}

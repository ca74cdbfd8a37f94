// Methods of strings, for loops and for what is done for every node. V8 has a dozen kinds of string, and a call that has
// met more than four looks its method up each time. In a long-lived process, that makes a loop several times slower.

const { prototype } = String;

export const unitAt: (text: string, offset: number) => number = unbound(prototype.charCodeAt);
export const codePointAt: (text: string, offset: number) => number | undefined = unbound(prototype.codePointAt);
export const offsetOf: (text: string, part: string, from: number) => number = unbound(prototype.indexOf);
export const textBetween: (text: string, start: number, end: number) => string = unbound(prototype.slice);

function unbound<A extends unknown[], T>(method: (...args: A) => T): (text: string, ...args: A) => T {
  return Function.prototype.call.bind(method) as (text: string, ...args: A) => T;
}

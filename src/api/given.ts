import type { XNode } from '../tree/node.js';
import type { JsFunction, NamedValues } from './options.js';

/** Options as a call takes them: values by name may be an interface too, though not a Map or an array. */
export type Given<Options> = {
  [Name in keyof Options]: Name extends 'params' | 'staticParams' | 'templateParams' | 'tunnelParams' | 'variables'
    ? NamedValues | (object & { readonly [Symbol.iterator]?: never })
    : Options[Name];
};

/** The same, where the parameters of each extension function get their types from its signature. */
export type WithFunctions<Options, Signatures> = Given<Omit<Options, 'functions'>> & {
  readonly functions?: Functions<Signatures>;
};

type Functions<Signatures> = {
  readonly [Name in keyof Signatures]: { readonly signature?: Signatures[Name] } & FunctionOf<Signatures[Name]>;
};

/** A function that gives its own types is taken at its word. */
type FunctionOf<Signature> = Signature extends string
  ? { readonly call: ((...args: ParametersOf<Signature>) => unknown) | CallableFunction }
  : JsFunction | { readonly call: JsFunction };

type ParametersOf<Signature> = Signature extends `function(${infer List}) as ${string}` ? ListOf<List> : never[];

type ListOf<List> = List extends ''
  ? []
  : List extends `${infer First},${infer Rest}`
    ? [SequenceOf<First>, ...ListOf<Rest>]
    : [SequenceOf<List>];

type SequenceOf<Type> = Type extends ` ${infer Rest}`
  ? SequenceOf<Rest>
  : Type extends `${infer Item}${'*' | '+'}`
    ? ItemOf<Item>[]
    : ItemOf<Type>;

/** Any other type, or an optional one, is `never`, which leaves it to the caller to say. */
type ItemOf<Type> = Type extends 'xs:string' | 'xs:anyURI' | 'xs:untypedAtomic'
  ? string
  : Type extends 'xs:boolean'
    ? boolean
    : Type extends 'xs:double' | 'xs:float' | 'xs:decimal' | 'xs:integer'
      ? number
      : Type extends `${'node' | 'element' | 'attribute' | 'text' | 'document-node'}(${string})`
        ? XNode
        : never;

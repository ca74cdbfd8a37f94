import type { Site } from '../base/location.js';

/** Hears that a schema breaks a constraint, named as in the spec, such as "cos-nonambig". The caller goes on. */
export type ReportFault = (constraint: string, message: string, site: Site | undefined, hint?: string) => void;

import { test } from 'vitest';
import * as jute from 'jute-xslt';
import check from './sample.cjs';

test('the sample', () => check(jute, 'server').then(console.log), 60_000);

import * as jute from 'jute-xslt';
import check from './sample.cjs';

check(jute, 'server').then(console.log);

import { PostDescent } from '../../stream/accumulators/post-descent.js';
import { AsRead } from '../../stream/consumers/as-read.js';
import { AsWritten } from '../../stream/consumers/as-written.js';
import { StreamedContent, StreamedValueOf } from '../../stream/consumers/streamed-content.js';
import { Branches } from '../../stream/fork/branches.js';
import { GroupsInStep } from '../../stream/fork/groups-in-step.js';
import { PausingGroupScan, PausingScan } from '../../stream/fork/pausing.js';
import { ByArgument, StreamableFunction } from '../../stream/functions/streamable-function.js';
import { StreamedArgument } from '../../stream/functions/streamed-argument.js';
import { StreamedCall } from '../../stream/functions/streamed-call.js';
import { GroupScan } from '../../stream/groups/group-scan.js';
import { ByGroup, GroupsAsRead } from '../../stream/groups/groups-as-read.js';
import { StreamedMerge } from '../../stream/groups/streamed-merge.js';
import { ByNode } from '../../stream/run/by-node.js';
import { HeldRecord } from '../../stream/run/held-record.js';
import { Outermost } from '../../stream/run/lazy-calls.js';
import { Scan } from '../../stream/run/scan.js';
import { SharedFocus } from '../../stream/run/shared-focus.js';
import { Streamable } from '../../stream/run/streamable.js';
import { StreamedSource } from '../../stream/run/streamed-source.js';
import type { SavedClass } from '../graph/vocabulary.js';

/** The nodes that take the place of others where a construct streams. */
export const STREAMING_CLASSES: readonly SavedClass[] = [
  AsRead,
  AsWritten,
  Branches,
  ByArgument,
  ByGroup,
  ByNode,
  GroupScan,
  GroupsAsRead,
  GroupsInStep,
  HeldRecord,
  Outermost,
  PausingGroupScan,
  PausingScan,
  PostDescent,
  Scan,
  SharedFocus,
  Streamable,
  StreamableFunction,
  StreamedArgument,
  StreamedCall,
  StreamedContent,
  StreamedMerge,
  StreamedSource,
  StreamedValueOf,
];

// Lets a host on the desktop hear names and values as they are written. The core itself keeps only hashes and starts.
import { Trace } from "../device";
import { CAN_TRACE, trace } from "../imports";

const isOn = memory.data(1);

export function setTracing(value: bool): void {
  store<bool>(isOn, value);
}


@inline
export function traceSpan(kind: Trace, at: usize, end: usize): void {
  if (CAN_TRACE) if (load<bool>(isOn)) trace(kind, at, end, 0);
}

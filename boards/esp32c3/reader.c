// Runs the reader's module for ever, and lets a debugger call its exports between two turns of its loop.
#include "chip.h"
#include "runtime.h"

// To make a call, a debugger that has stopped at `debug_point` fills in the name and arguments, and goes on.
// host/firmware/image.ts has the same layout.
struct {
  int32_t result; // Of that call, or of the last turn of the loop.
  int32_t args[MOST_ARGS];
  char name[28];
} debug_port;

__attribute__((noinline)) void debug_point(void) {
  __asm__ volatile("" ::: "memory");
}

static void call(const void *function) {
  debug_port.result = call_export(function, debug_port.args);
  watchdog_feed();
}

static void serve_debugger(void) {
  for (debug_point(); debug_port.name[0]; debug_point()) {
    const void *function = find_export(debug_port.name);
    debug_port.name[0] = 0;
    call(function);
  }
}

void run_reader(void) {
  const void *loop = find_export("loop");
  for (call(find_export("setUp"));; call(loop)) serve_debugger();
}

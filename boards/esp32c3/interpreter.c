// Runs the reader's module for ever, and lets a debugger call its exports between two turns of its loop.
#include "interpreter.h"
#include "chip.h"

enum { MOST_ARGS = 4 };

// To make a call, a debugger that has stopped at `debug_point` fills in the name and arguments, and goes on.
// host/firmware/image.ts has the same layout.
struct {
  int32_t result; // Of that call, or of the last turn of the loop.
  int32_t args[MOST_ARGS];
  char name[28];
} debug_port;

Interpreter interpreter;

__attribute__((noinline)) void debug_point(void) {
  __asm__ volatile("" ::: "memory");
}

static void call(IM3Function function) {
  const void *args[] = {&debug_port.args[0], &debug_port.args[1], &debug_port.args[2], &debug_port.args[3]};
  const void *results[] = {&debug_port.result};
  M3Result trap = m3_Call(function, m3_GetArgCount(function), args);
  if (trap) crash(trap);
  m3_GetResults(function, m3_GetRetCount(function), results);
  watchdog_feed();
}

static void serve_debugger(void) {
  for (debug_point(); debug_port.name[0]; debug_point()) {
    IM3Function function;
    M3Result error = m3_FindFunction(&function, interpreter.runtime, debug_port.name);
    if (error) crash(error);
    debug_port.name[0] = 0;
    call(function);
  }
}

void run_reader(void) {
  for (call(interpreter.set_up);; call(interpreter.loop)) serve_debugger();
}

// wasm3, with the reader's module translated at build time.
#pragma once
#include <m3_env.h>

// translate.c fills this in, in the emulator, and the image starts with it so.
typedef struct {
  IM3Runtime runtime;
  IM3Function set_up, loop;
} Interpreter;

extern Interpreter interpreter;

M3Result link_primitives(IM3Module module);
_Noreturn void run_reader(void);

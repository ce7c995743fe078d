// wasm3, with the reader's module translated at build time.
#pragma once
#include <m3_env.h>

#include "runtime.h"

extern M3Runtime runtime;

// The module's exports, which the build lists once it knows where each function lies in the packed code.
#pragma once
#include <stdbool.h>
#include <stdint.h>

typedef struct {
  const char *name;
  uint32_t function;
  bool has_result;
  uint8_t last_argument;
} Export;

// The last has no name.
extern const Export EXPORTS[];

// Calls the module's exports when all of it is compiled ahead of time.
#include <string.h>

#include "access.h"
#include "chip.h"

typedef struct {
  const char *name;
  int32_t (*call)(const int32_t args[MOST_ARGS]);
} Export;

// The build writes it: EXPORTS.
#include "exports.h"

const void *find_export(const char *name) {
  for (const Export *export = EXPORTS; export < EXPORTS + sizeof EXPORTS / sizeof *export; export ++) {
    if (strcmp(export->name, name) == 0) return export;
  }
  crash("function lookup failed");
}

int32_t call_export(const void *export, const int32_t args[MOST_ARGS]) {
  core_memory = CORE_MEMORY;
  return ((const Export *)export)->call(args);
}

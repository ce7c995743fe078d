// Calls the module's exports under wasm3.
#include "interpreter.h"

#include "chip.h"

const void *find_export(const char *name) {
  IM3Function function;
  M3Result error = m3_FindFunction(&function, &runtime, name);
  if (error) crash(error);
  return function;
}

int32_t call_export(const void *export, const int32_t args[MOST_ARGS]) {
  IM3Function function = (IM3Function) export;
  int32_t result = 0;
  const void *arg_pointers[] = {&args[0], &args[1], &args[2], &args[3]};
  const void *result_pointers[] = {&result};
  M3Result trap = m3_Call(function, m3_GetArgCount(function), arg_pointers);
  if (trap) crash(trap);
  m3_GetResults(function, m3_GetRetCount(function), result_pointers);
  return result;
}

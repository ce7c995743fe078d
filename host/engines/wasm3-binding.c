// A Node addon that runs a module under wasm3. Every import and export takes and gives 32-bit integers.
#include <node_api.h>
#include <stdlib.h>
#include <string.h>

#include "m3_env.h"
#include "wasm3.h"

enum { MAX_ARGS = 8, MAX_IMPORTS = 32, STACK_BYTES = 64 * 1024 };

typedef struct {
  napi_env env;
  napi_ref function;
} Import;

typedef struct {
  IM3Environment environment;
  IM3Runtime runtime; // NULL once freed
  uint8_t *wasm;      // wasm3 points into it for as long as the module lives
  napi_ref memory;
  Import imports[MAX_IMPORTS];
} Machine;

// An exception from an import is already on its way, and says more than the trap it caused.
static napi_value fail(napi_env env, const char *message) {
  bool pending = false;
  napi_is_exception_pending(env, &pending);
  if (!pending) napi_throw_error(env, NULL, message);
  return NULL;
}

static const void *call_import(IM3Runtime runtime, IM3ImportContext context, uint64_t *stack, void *memory) {
  (void)runtime;
  (void)memory;
  const Import *import = context->userdata;
  napi_env env = import->env;
  uint32_t results = m3_GetRetCount(context->function);
  uint32_t count = m3_GetArgCount(context->function);
  napi_handle_scope scope;
  napi_value function, receiver, result, args[MAX_ARGS];
  napi_open_handle_scope(env, &scope);
  for (uint32_t i = 0; i < count; i++) napi_create_int32(env, *(int32_t *)&stack[results + i], &args[i]);
  napi_get_reference_value(env, import->function, &function);
  napi_get_undefined(env, &receiver);
  napi_status status = napi_call_function(env, receiver, function, count, args, &result);
  if (status == napi_ok && results > 0) status = napi_get_value_int32(env, result, (int32_t *)stack);
  napi_close_handle_scope(env, scope);
  return status == napi_ok ? m3Err_none : "an import failed";
}

static M3Result link_imports(napi_env env, Machine *machine, IM3Module module, napi_value imports) {
  if (module->numFuncImports > MAX_IMPORTS) return "the module has too many imports";
  for (uint32_t i = 0; i < module->numFuncImports; i++) {
    const M3ImportInfo *name = &module->functions[i].import;
    napi_value function;
    napi_valuetype type = napi_undefined;
    napi_get_named_property(env, imports, name->fieldUtf8, &function);
    napi_typeof(env, function, &type);
    if (type != napi_function || m3_GetArgCount(&module->functions[i]) > MAX_ARGS) return "an import cannot be linked";
    Import *import = &machine->imports[i];
    import->env = env;
    napi_create_reference(env, function, 1, &import->function);
    M3Result error = m3_LinkRawFunctionEx(module, name->moduleUtf8, name->fieldUtf8, NULL, call_import, import);
    if (error) return error;
  }
  return m3Err_none;
}

static void release(napi_env env, Machine *machine) {
  if (!machine->runtime) return;
  for (int i = 0; i < MAX_IMPORTS; i++) {
    if (machine->imports[i].function) napi_delete_reference(env, machine->imports[i].function);
  }
  if (machine->memory) napi_delete_reference(env, machine->memory);
  m3_FreeRuntime(machine->runtime);
  m3_FreeEnvironment(machine->environment);
  free(machine->wasm);
  machine->runtime = NULL;
}

// Only `free` releases the interpreter: until then JavaScript may hold a view of its memory.
static void finalize(napi_env env, void *machine, void *hint) {
  (void)env;
  (void)hint;
  free(machine);
}

// load(wasm, memoryLimit, imports)
static napi_value load(napi_env env, napi_callback_info info) {
  size_t count = 3, size;
  napi_value args[3], handle;
  void *bytes;
  napi_get_cb_info(env, info, &count, args, NULL, NULL);
  if (napi_get_buffer_info(env, args[0], &bytes, &size) != napi_ok) return fail(env, "the module is not a buffer");

  Machine *machine = calloc(1, sizeof(Machine));
  machine->wasm = memcpy(malloc(size), bytes, size);
  machine->environment = m3_NewEnvironment();
  machine->runtime = m3_NewRuntime(machine->environment, STACK_BYTES, NULL);
  napi_get_value_uint32(env, args[1], &machine->runtime->memoryLimit);
  napi_create_external(env, machine, finalize, NULL, &handle);

  IM3Module module;
  M3Result error = m3_ParseModule(machine->environment, &module, machine->wasm, size);
  if (!error) error = m3_LoadModule(machine->runtime, module);
  if (!error) error = link_imports(env, machine, module, args[2]);
  if (!error) error = m3_CompileModule(module);
  if (!error) return handle;
  release(env, machine);
  return fail(env, error);
}

// Reads a call's arguments, of which the first is a machine. Gives NULL if that has been freed.
static Machine *machine_of(napi_env env, napi_callback_info info, size_t *count, napi_value *args) {
  Machine *machine = NULL;
  napi_get_cb_info(env, info, count, args, NULL, NULL);
  napi_get_value_external(env, args[0], (void **)&machine);
  return machine && machine->runtime ? machine : NULL;
}

// memory(machine), once
static napi_value memory(napi_env env, napi_callback_info info) {
  size_t count = 1;
  napi_value handle, buffer;
  Machine *machine = machine_of(env, info, &count, &handle);
  if (!machine || machine->memory) return fail(env, "the memory is not to be had");
  uint32_t size = 0;
  uint8_t *bytes = m3_GetMemory(machine->runtime, &size, 0);
  napi_create_external_arraybuffer(env, bytes, size, NULL, NULL, &buffer);
  napi_create_reference(env, buffer, 1, &machine->memory);
  return buffer;
}

// call(machine, name, ...args)
static napi_value call(napi_env env, napi_callback_info info) {
  size_t count = MAX_ARGS + 2;
  napi_value args[MAX_ARGS + 2], result;
  Machine *machine = machine_of(env, info, &count, args);
  if (!machine) return fail(env, "the engine is closed");
  if (count < 2 || count > MAX_ARGS + 2) return fail(env, "wrong number of arguments");

  char name[64] = "";
  int32_t values[MAX_ARGS] = {0}, value = 0;
  const void *pointers[MAX_ARGS];
  napi_get_value_string_utf8(env, args[1], name, sizeof name, NULL);
  for (size_t i = 0; i < count - 2; i++) {
    napi_get_value_int32(env, args[i + 2], &values[i]);
    pointers[i] = &values[i];
  }
  IM3Function function;
  M3Result error = m3_FindFunction(&function, machine->runtime, name);
  if (!error) error = m3_Call(function, count - 2, pointers);
  if (!error && m3_GetRetCount(function) > 0) error = m3_GetResultsV(function, &value);
  if (error) return fail(env, error);
  napi_create_int32(env, value, &result);
  return result;
}

// free(machine)
static napi_value free_machine(napi_env env, napi_callback_info info) {
  size_t count = 1;
  napi_value handle, buffer;
  Machine *machine = machine_of(env, info, &count, &handle);
  if (!machine) return NULL;
  if (machine->memory && napi_get_reference_value(env, machine->memory, &buffer) == napi_ok) {
    napi_detach_arraybuffer(env, buffer);
  }
  release(env, machine);
  return NULL;
}

NAPI_MODULE_INIT() {
  const napi_property_descriptor functions[] = {
      {.utf8name = "load", .method = load},
      {.utf8name = "memory", .method = memory},
      {.utf8name = "call", .method = call},
      {.utf8name = "free", .method = free_machine},
  };
  napi_define_properties(env, exports, sizeof functions / sizeof functions[0], functions);
  return exports;
}

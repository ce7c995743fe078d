// The heap that wasm3 has while it translates at build time. It becomes part of the image.
#pragma once
#include <stdint.h>
#include <stdlib.h>

enum { ALIGNMENT = 8 };

extern uint8_t translation_start[], translation_limit[], *translation_end;

// Counts the heap that FLINT and its GMP take in a call. The blocks are malloc's own, so the
// counting can be switched off for the timed passes.
#pragma once

#include <malloc.h>

#include "flint.hpp"
#include "system.hpp"

namespace heap {

inline long in_use = 0;

inline void *gained(void *block) {
    in_use += malloc_usable_size(block);
    if (in_use > peak_bytes.load(std::memory_order_relaxed)) {
        peak_bytes.store(in_use, std::memory_order_relaxed);
    }
    return block;
}

inline void *lost(void *block) {
    in_use -= malloc_usable_size(block);
    return block;
}

inline void *allocate(Limb size) { return gained(malloc(size)); }
inline void *zeroed(Limb count, Limb size) { return gained(calloc(count, size)); }
inline void *resize(void *block, Limb size) { return gained(realloc(lost(block), size)); }
inline void release(void *block) { free(lost(block)); }

} // namespace heap

inline void count_heap(bool on) {
    void *plain[4], *aligned[2];
    __flint_get_all_memory_functions(plain, plain + 1, plain + 2, plain + 3, aligned, aligned + 1);
    heap::in_use = 0;
    if (on) {
        __flint_set_all_memory_functions(heap::allocate, heap::zeroed, heap::resize, heap::release,
                                         aligned[0], aligned[1]);
        __gmp_set_memory_functions(
            heap::allocate, [](void *block, Limb, Limb size) { return heap::resize(block, size); },
            [](void *block, Limb) { heap::release(block); });
    } else {
        __flint_set_all_memory_functions(malloc, calloc, realloc, free, aligned[0], aligned[1]);
        __gmp_set_memory_functions(nullptr, nullptr, nullptr);
    }
}

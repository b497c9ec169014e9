#include "base/arena.h"

#include <stdlib.h>

#include "base/memory.h"

void *arena_keep(arena *pool, void *block) {
    pool->blocks = grow(pool->blocks, pool->count, sizeof *pool->blocks);
    pool->blocks[pool->count++] = block;
    return block;
}

void arena_free(arena *pool) {
    for (size_t i = 0; i < pool->count; i++)
        free(pool->blocks[i]);
    free(pool->blocks);
    *pool = (arena){0};
}

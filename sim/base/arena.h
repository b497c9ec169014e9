/* Allocations that are all freed together. A zeroed arena is empty. */
#ifndef SIM_BASE_ARENA_H
#define SIM_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    void **blocks;
    size_t count;
} arena;

#define ARENA_NEW(pool, type, count) ((type *)arena_keep(pool, NEW(type, count)))
#define ARENA_TEXT(pool, ...) ((char *)arena_keep(pool, text_of(__VA_ARGS__)))

/* Takes over a block from malloc, and gives it back. */
void *arena_keep(arena *pool, void *block) __attribute__((returns_nonnull));
void arena_free(arena *pool);

#endif

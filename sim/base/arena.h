/* An arena owns a set of heap blocks and frees them all together. Start with a zeroed arena,
 * allocate with ARENA_NEW or ARENA_TEXT, and call arena_free when the owner is done. Each block is
 * an ordinary allocation from base/memory.h, which a user of the two macros must also include. A
 * block cannot be freed or resized on its own. */
#ifndef SIM_BASE_ARENA_H
#define SIM_BASE_ARENA_H

#include <stddef.h>

typedef struct {
    void **blocks;
    size_t count;
} arena;

/* Like NEW and text_of, but the arena owns the result. */
#define ARENA_NEW(pool, type, count) ((type *)arena_keep(pool, NEW(type, count)))
#define ARENA_TEXT(pool, ...) ((char *)arena_keep(pool, text_of(__VA_ARGS__)))

/* Takes ownership of a block from malloc, and returns the same pointer. */
void *arena_keep(arena *pool, void *block) __attribute__((returns_nonnull));
/* Frees every block, and leaves the arena empty and ready for reuse. */
void arena_free(arena *pool);

#endif

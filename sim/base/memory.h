/* Heap allocation for the simulator. NEW, grow and text_of never return NULL: when memory runs out,
 * they print a message and end the program with STATUS_MACHINE, so callers do not check.
 *
 * The caller releases each result with free(). To release many blocks together, use
 * base/arena.h. */
#ifndef SIM_BASE_MEMORY_H
#define SIM_BASE_MEMORY_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Allocates `count` zeroed objects of a type. */
#define NEW(type, count) ((type *)must_have(calloc_at_least_one((size_t)(count), sizeof(type))))

/* Returns its argument, or ends the program as out of memory if that is NULL. */
void *must_have(void *allocated) __attribute__((returns_nonnull));
/* As calloc, but a count of 0 still allocates, so NULL always means failure. */
void *calloc_at_least_one(size_t count, size_t size);

/* Makes room for one more item in an array that holds `count`, and returns the array, which may
 * have moved. Start from NULL and call it before every append: the capacity is not stored, but
 * doubles whenever `count` is a power of two. */
void *grow(void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));

/* Formats a new string as printf would. The caller frees it. */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#ifdef __cplusplus
}
#endif
#endif

/* Allocation that never gives NULL: when memory runs out, the program ends with STATUS_MACHINE. */
#ifndef SIM_BASE_MEMORY_H
#define SIM_BASE_MEMORY_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define COUNT(array) ((int)(sizeof(array) / sizeof *(array)))

/* Zeroed. */
#define NEW(type, count) ((type *)must_have(calloc_at_least_one((size_t)(count), sizeof(type))))

void *must_have(void *allocated) __attribute__((returns_nonnull));
void *calloc_at_least_one(size_t count, size_t size);

/* Makes room for item number `count` in an array that has only ever been sized by this call. */
void *grow(void *items, size_t count, size_t item_size) __attribute__((returns_nonnull));

/* A new string, for the caller to free. */
char *text_of(const char *format, ...) __attribute__((format(printf, 1, 2), returns_nonnull));

#ifdef __cplusplus
}
#endif
#endif

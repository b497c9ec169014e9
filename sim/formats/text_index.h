/* Finds a number by its text, among millions. A zeroed index is empty. */
#ifndef SIM_FORMATS_TEXT_INDEX_H
#define SIM_FORMATS_TEXT_INDEX_H

#include <stddef.h>

typedef struct {
    struct text_slot *slots;
    size_t capacity, count;
} text_index;

/* Gives -1 if the text is absent. */
int text_index_find(const text_index *index, const char *text);

/* The text is not yet in the index, and outlives it. */
void text_index_add(text_index *index, const char *text, int number);
void text_index_free(text_index *index);

#endif

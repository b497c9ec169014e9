/* A hash table from strings to integers, for up to millions of entries, such as the identifier
 * codes of a VCD. Start with a zeroed index, and end with text_index_free.
 *
 * The index does not copy or own the strings, and cannot remove an entry. For a few names that a
 * user types, with suggestions for misspellings, see base/names.h. */
#ifndef SIM_FORMATS_TEXT_INDEX_H
#define SIM_FORMATS_TEXT_INDEX_H

#include <stddef.h>

typedef struct {
    struct text_slot *slots;
    size_t capacity, count;
} text_index;

/* Gives -1 if the text is absent. */
int text_index_find(const text_index *index, const char *text);

/* Adds an entry. The text must not be in the index yet, and must outlive it. */
void text_index_add(text_index *index, const char *text, int number);
void text_index_free(text_index *index);

#endif

#include "base/memory.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "base/problem.h"

void *must_have(void *allocated) {
    if (!allocated) {
        fputs("afesim: out of memory\n", stderr);
        exit(STATUS_MACHINE);
    }
    return allocated;
}

void *calloc_at_least_one(size_t count, size_t size) {
    return calloc(count ? count : 1, size);
}

void *grow(void *items, size_t count, size_t item_size) {
    if (count & (count - 1))
        return items;
    return must_have(realloc(items, (count ? 2 * count : 1) * item_size));
}

char *text_of(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    char *text = NEW(char, length + 1);
    va_start(arguments, format);
    vsnprintf(text, (size_t)length + 1, format, arguments);
    va_end(arguments);
    return text;
}

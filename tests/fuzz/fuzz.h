/* What the fuzzers share. Each checks its reader's promises, beside what the sanitizers check. */
#ifndef TESTS_FUZZ_FUZZ_H
#define TESTS_FUZZ_FUZZ_H

#include <assert.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/memory.h"
#include "base/problem.h"

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size);

/* The path of a nameless file that holds these bytes until the next call. */
static inline const char *as_file(const uint8_t *bytes, size_t size) {
    static FILE *file;
    static char path[40];
    if (!file) {
        file = must_have(tmpfile());
        snprintf(path, sizeof path, "/proc/self/fd/%d", fileno(file));
    }
    if (pwrite(fileno(file), bytes, size, 0) != (ssize_t)size ||
        ftruncate(fileno(file), (off_t)size) != 0)
        abort();
    return path;
}

static inline void check_refusal(const problem *why) {
    assert(why->status == STATUS_BAD_INPUT && *why->text);
}

#endif

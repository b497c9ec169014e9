/* What the libFuzzer targets in this folder share. Each defines LLVMFuzzerTestOneInput, hands the
 * bytes to one reader, and asserts what that reader promises about its results. Memory errors are
 * left to the sanitizers. tools/fuzz builds and runs the targets. */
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

/* A reader may refuse any input, but only as bad input, and with a message. */
static inline void check_refusal(const problem *why) {
    assert(why->status == STATUS_BAD_INPUT && *why->text);
}

#endif

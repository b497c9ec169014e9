#include "scenario/rewrite.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/output.h"

/* Finds the value in a line of the file, or returns NULL. It must follow its key and a colon, with
 * nothing else between them but spaces and quotes. */
static const char *find_value(const char *row, const node *value) {
    for (const char *at = row; (at = strstr(at, value->key)); at++) {
        const char *after = at + strlen(value->key);
        size_t gap = strspn(after, ": \t\"'");
        if (memchr(after, ':', gap) && strncmp(after + gap, value->text, strlen(value->text)) == 0)
            return after + gap;
    }
    return NULL;
}

static bool copy_with_change(FILE *from, FILE *to, const node *value, const char *text) {
    char *row = NULL;
    size_t capacity = 0;
    bool changed = false;
    ssize_t length;
    for (int line = 1; (length = getline(&row, &capacity, from)) > 0; line++) {
        const char *rest = row;
        const char *old = line == value->where.line ? find_value(row, value) : NULL;
        if (old) {
            fprintf(to, "%.*s%s", (int)(old - row), row, text);
            rest = old + strlen(value->text);
            changed = true;
        }
        fwrite(rest, 1, (size_t)(row + length - rest), to);
    }
    free(row);
    return changed && !ferror(from);
}

bool rewrite_scalar(const node *value, const char *text, problem *why) {
    output *file = output_open(value->where.source, why);
    if (!file)
        return false;
    FILE *old = fopen(value->where.source, "rb");
    bool changed = old && copy_with_change(old, output_stream(file), value, text);
    if (old)
        fclose(old);
    if (changed)
        return output_commit(file, why);
    output_discard(file);
    return fail_at(why, value->where, value, "cannot be changed in place; write %s there", text);
}

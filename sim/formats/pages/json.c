#include "formats/pages/json.h"

#include <stdlib.h>

#include "base/memory.h"
#include "formats/output.h"

json_t *json_text(const char *bytes) {
    json_t *value = bytes ? json_string(bytes) : json_null();
    if (value)
        return value;
    char *plain = text_of("%s", bytes);
    for (char *c = plain; *c; c++)
        if ((unsigned char)*c > 127)
            *c = '?';
    value = json_string(plain);
    free(plain);
    return value;
}

const char *json_text_at(const json_t *object, const char *key) {
    const char *text = json_string_value(json_object_get(object, key));
    return text ? text : "";
}

void write_sentences(FILE *page, tone how, const char *prefix, const json_t *list) {
    for (size_t i = 0; i < json_array_size(list); i++)
        html_paragraph(page, how, "%s%s", prefix, json_string_value(json_array_get(list, i)));
}

bool json_save(const char *path, const json_t *root, problem *why) {
    output *file = output_open(path, why);
    if (!file)
        return false;
    json_dumpf(root, output_stream(file), JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    fputc('\n', output_stream(file));
    return output_commit(file, why);
}

#include "scenario/as_json.h"

#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/pages/json.h"

/* A scalar becomes a JSON number only if the number prints back as the same text, and is small
 * enough for a double to hold exactly. */
static json_t *scalar(const char *text) {
    long long number = strtoll(text, NULL, 10);
    char printed[24];
    snprintf(printed, sizeof printed, "%lld", number);
    return strcmp(printed, text) == 0 && strlen(text) < 16 ? json_integer(number) : json_text(text);
}

json_t *node_as_json(const node *value) {
    if (value->kind == NODE_NULL)
        return json_null();
    if (value->kind == NODE_SCALAR)
        return scalar(value->text);
    json_t *made = value->kind == NODE_MAP ? json_object() : json_array();
    EACH(item, value) {
        if (value->kind == NODE_MAP)
            json_object_set_new(made, item->key, node_as_json(item));
        else
            json_array_append_new(made, node_as_json(item));
    }
    return made;
}

static void collect(json_t *drawn, const node *parent, const char *prefix) {
    int index = 0;
    EACH(item, parent) {
        char number[16];
        snprintf(number, sizeof number, "%d", index++);
        char *path = text_of("%s%s%s", prefix, *prefix ? "." : "", item->key ? item->key : number);
        if (item->drawn && item->kind != NODE_MAP)
            json_object_set_new(drawn, path, node_as_json(item));
        else
            collect(drawn, item, path);
        free(path);
    }
}

json_t *drawn_as_json(const node *root) {
    json_t *drawn = json_object();
    collect(drawn, root, "");
    return drawn;
}

char *drawn_as_text(json_t *drawn) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&text, &size));
    const char *separator = "";
    for (void *at = json_object_iter(drawn); at; at = json_object_iter_next(drawn, at)) {
        const json_t *value = json_object_iter_value(at);
        fprintf(stream, "%s%s=", separator, json_object_iter_key(at));
        if (json_is_string(value))
            fputs(json_string_value(value), stream);
        else
            json_dumpf(value, stream, JSON_ENCODE_ANY);
        separator = ", ";
    }
    fclose(stream);
    return must_have(text);
}

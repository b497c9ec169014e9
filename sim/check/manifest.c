#include "check/manifest.h"

#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "base/memory.h"
#include "formats/pages/json.h"
#include "scenario/as_json.h"

enum { MANIFEST_FORMAT = 1 };

static char *manifest_path(const char *stream_path) {
    return text_of("%s" MANIFEST_SUFFIX, stream_path);
}

static json_t *geometry(const scan_schedule *schedule) {
    pixel_layout layout = schedule_layout(schedule);
    json_t *channels = json_array();
    for (int i = 0; i < layout.channel_count; i++)
        json_array_append_new(channels, json_string(layout.channels[i].name));
    return json_pack("{s:i, s:i, s:o, s:i}", "lines", layout.lines, "pixels", layout.pixels,
                     "channels", channels, "code_bits", layout.code_bits);
}

json_t *manifest_of(const scan_schedule *schedule, const outcome *found, bool captured) {
    const scenario *s = schedule->s;
    json_t *resolved = node_as_json(s->document);
    json_object_del(resolved, "extends");
    json_object_del(json_object_get(resolved, "expect"), "golden");
    json_object_del(json_object_get(resolved, "expect"), "digest");
    json_object_del(json_object_get(resolved, "expect"), "image_digest");
    json_object_set_new(resolved, "seed", json_integer((json_int_t)s->seed));
    uint64_t digest = captured ? found->digest : found->golden_digest;
    json_t *picture = !s->asic.image.enabled
                          ? NULL
                          : json_sprintf("%016" PRIx64, captured ? found->image.digest
                                                                 : found->image.model_digest);
    return json_pack("{s:i, s:s, s:s, s:s, s:o, s:I, s:o, s:o*, s:o, s:o}", "format",
                     MANIFEST_FORMAT, "version", AFESIM_VERSION, "stream",
                     captured ? "captured" : "golden", "part", s->afe.part->name, "geometry",
                     geometry(schedule), "seed", (json_int_t)s->seed, "digest",
                     json_sprintf("%016" PRIx64, digest), "image_digest", picture, "drawn",
                     drawn_as_json(s->document), "scenario", resolved);
}

bool manifest_save(const char *stream_path, const scan_schedule *schedule, const outcome *found,
                   bool captured, problem *why) {
    struct stat file;
    if (stat(stream_path, &file) != 0 || !S_ISREG(file.st_mode))
        return true;
    char *path = manifest_path(stream_path);
    json_t *manifest = manifest_of(schedule, found, captured);
    bool ok = json_save(path, manifest, why);
    json_decref(manifest);
    free(path);
    return ok;
}

static bool read_manifest(const char *path, json_t **manifest, problem *why) {
    json_error_t error;
    *manifest = json_load_file(path, 0, &error);
    if (!*manifest)
        return bad_input(why, "%s:%d: not valid JSON: %s", path, error.line, error.text);
    if (json_integer_value(json_object_get(*manifest, "format")) == MANIFEST_FORMAT &&
        json_is_object(json_object_get(*manifest, "geometry")))
        return true;
    return bad_input(why, "%s: expected a manifest of format %d", path, MANIFEST_FORMAT);
}

bool manifest_load(const char *stream_path, json_t **manifest, problem *why) {
    char *path = manifest_path(stream_path);
    *manifest = NULL;
    bool ok = access(path, F_OK) != 0 || read_manifest(path, manifest, why);
    free(path);
    return ok;
}

static char *change_inside(json_t *before, json_t *now, const char *name) {
    json_t *both = json_object();
    json_object_update(both, before);
    json_object_update(both, now);
    char *change = NULL;
    for (void *at = json_object_iter(both); at && !change; at = json_object_iter_next(both, at)) {
        const char *key = json_object_iter_key(at);
        char *inner = text_of("%s%s%s", name, *name ? "." : "", key);
        change = manifest_change(json_object_get(before, key), json_object_get(now, key), inner);
        free(inner);
    }
    json_decref(both);
    return change;
}

char *manifest_change(json_t *before, json_t *now, const char *name) {
    if ((!before && !now) || json_equal(before, now))
        return NULL;
    if ((!before || json_is_object(before)) && (!now || json_is_object(now)))
        return change_inside(before, now, name);
    char *was = json_dumps(before, JSON_ENCODE_ANY);
    char *is = json_dumps(now, JSON_ENCODE_ANY);
    char *change =
        text_of("%s was %.80s, and is %.80s", name, was ? was : "not given", is ? is : "not given");
    free(was);
    free(is);
    return change;
}

#include "check/stored.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <unistd.h>

#include "base/memory.h"
#include "check/manifest.h"
#include "check/run.h"
#include "formats/output.h"
#include "formats/streams/stream_reader.h"
#include "scenario/rewrite.h"

typedef struct {
    const scenario *s;
    stream_reader *reader;
    stream_step step;
    int line;
    int64_t differing;
    sample_place first;
    char *first_difference;
    problem *why;
} comparison;

bool stored_is_readable(const scenario *s, problem *why) {
    const char *path = s->expect.golden_path;
    if (!path)
        return true;
    if (access(path, F_OK) != 0)
        return fail_at(why, s->expect.golden->where, s->expect.golden,
                       "%s does not exist; --accept writes it", path);
    stream_reader *reader = stream_open(path, why);
    bool ok = reader;
    stream_close(reader);
    json_t *manifest = NULL;
    ok = ok && manifest_load(path, &manifest, why);
    json_decref(manifest);
    return ok;
}

static bool is_misplaced(const scenario *s, const stored_sample *kept, sample_place where) {
    return kept->labelled &&
           (kept->line != where.line || kept->pixel != where.pixel ||
            strcasecmp(kept->channel, scenario_channel_name(s, where.channel)) != 0);
}

static char *code_text(int code) {
    return code == CODE_UNKNOWN ? text_of("x") : text_of("%d", code);
}

static char *describe(const comparison *c, const stored_sample *kept, int code) {
    if (c->step != STREAM_SAMPLE)
        return text_of("the file has ended");
    if (is_misplaced(c->s, kept, c->first))
        return text_of("the file has line %d, pixel %d, %s there", kept->line, kept->pixel,
                       kept->channel);
    char *was = code_text(kept->code);
    char *is = code_text(code);
    char *text = text_of("stored %s, now %s", was, is);
    free(was);
    free(is);
    return text;
}

static bool compare_line(void *context, const pixel_sample *line, size_t count) {
    comparison *c = context;
    for (size_t i = 0; i < count; i++) {
        stored_sample kept = {.code = 0};
        if (c->step == STREAM_SAMPLE)
            c->step = stream_next(c->reader, &kept, c->why);
        sample_place where = {c->line, (int)i / c->s->channel_count, line[i].channel};
        int code = !line[i].unknown ? line[i].code : kept.zero_is_blank ? 0 : CODE_UNKNOWN;
        bool same =
            c->step == STREAM_SAMPLE && code == kept.code && !is_misplaced(c->s, &kept, where);
        if (!same && !c->differing++) {
            c->first = where;
            c->first_difference = describe(c, &kept, code);
        }
    }
    c->line++;
    return c->step != STREAM_DAMAGED;
}

/* Runs the golden stream again, into `to`. This second pass is needed only by scenarios that name a
 * stored file. */
static bool replay(const scan_schedule *schedule, const destination *to, const outcome *found,
                   problem *why) {
    outcome again = {.samples = 0};
    bool ok = run_golden(schedule, to, &again, why) &&
              (again.golden_digest == found->golden_digest ||
               machine_failed(why, "%s: an input changed during the run", schedule->s->path));
    outcome_free(&again);
    return ok;
}

static char *conclude(comparison *c, const char *geometry_change) {
    const char *path = c->s->expect.golden_path;
    stored_sample spare;
    if (c->differing)
        return text_of("%" PRId64 " sample%s from the stored stream %s, first line %d, pixel %d, "
                       "%s: %s",
                       c->differing, c->differing == 1 ? " differs" : "s differ", path,
                       c->first.line, c->first.pixel, scenario_channel_name(c->s, c->first.channel),
                       c->first_difference);
    if (stream_next(c->reader, &spare, c->why) != STREAM_ENDED)
        return text_of("the stored stream %s goes on after line %d, the run's last", path,
                       c->line - 1);
    return geometry_change
               ? text_of("the stored stream %s has another shape: %s", path, geometry_change)
               : NULL;
}

/* A manifest has the picture's digest if the stream was stored with the image path on. */
static char *compare_picture(const char *path, json_t *before, json_t *now, outcome *found) {
    const char *was = json_string_value(json_object_get(before, "image_digest"));
    const char *is = json_string_value(json_object_get(now, "image_digest"));
    found->stored.has_picture = was && is;
    if (!was || !is || strcmp(was, is) == 0)
        return NULL;
    return text_of("the picture's digest is %s, and was %.16s when %s was stored", is, was, path);
}

/* Sets `difference`, for the caller to free, if there is one. */
static bool compare_file(const scan_schedule *schedule, outcome *found, char **difference,
                         problem *why) {
    const char *path = schedule->s->expect.golden_path;
    comparison c = {.s = schedule->s, .reader = stream_open(path, why), .why = why};
    json_t *before = NULL;
    json_t *now = manifest_of(schedule, found, false);
    bool ok = c.reader && manifest_load(path, &before, why) &&
              replay(schedule, &(destination){.watch = compare_line, .watcher = &c}, found, why);
    char *shape = NULL;
    char *setting = NULL;
    if (ok && before) {
        shape = manifest_change(json_object_get(before, "geometry"),
                                json_object_get(now, "geometry"), "");
        setting = manifest_change(json_object_get(before, "scenario"),
                                  json_object_get(now, "scenario"), "");
    }
    char *text = ok ? conclude(&c, shape) : NULL;
    if (ok && !text)
        text = compare_picture(path, before, now, found);
    if (text)
        *difference = setting ? text_of("%s (%s)", text, setting) : text_of("%s", text);
    found->stored.differing = c.differing;
    found->stored.first = c.first;
    free(text);
    free(shape);
    free(setting);
    free(c.first_difference);
    json_decref(before);
    json_decref(now);
    stream_close(c.reader);
    return ok;
}

static bool differs(const node *named, uint64_t digest) {
    return named &&
           (strcmp(named->text, NEW_DIGEST) == 0 || strtoull(named->text, NULL, 16) != digest);
}

/* Gives whether the digest matches the record, if there is one, and adds a failure if not. */
static bool compare_digest(const node *named, uint64_t digest, const char *of, outcome *found) {
    if (!differs(named, digest))
        return true;
    outcome_fail(found, text_of("the %s's digest is %016" PRIx64 ", and the one on record is %s; "
                                "--accept records the new one",
                                of, digest, named->text));
    return false;
}

static bool has_record(const expectation *expect) {
    return expect->golden || expect->digest || expect->image_digest;
}

static void note_picture(const scenario *s, outcome *found) {
    found->stored.has_picture |= s->expect.image_digest != NULL;
    if (s->asic.image.enabled && !found->stored.has_picture)
        sentences_add(&found->unchecked,
                      text_of("the record holds only the AFE's codes, not the corrected picture; "
                              "add expect.image_digest: " NEW_DIGEST ", and run with --accept"));
}

bool stored_compare(const scan_schedule *schedule, outcome *found, problem *why) {
    const expectation *expect = &schedule->s->expect;
    char *difference = NULL;
    if (!has_record(expect))
        return true;
    if (expect->golden && !compare_file(schedule, found, &difference, why))
        return false;
    if (difference)
        outcome_fail(found, difference);
    bool same = compare_digest(expect->digest, found->golden_digest, "stream", found);
    same &= compare_digest(expect->image_digest, found->image.model_digest, "picture", found);
    found->stored.state = same && !difference ? STORED_MATCHES : STORED_DIFFERS;
    note_picture(schedule->s, found);
    return true;
}

/* Refuses a record that the scenario only inherits. Replacing it would break the scenario that this
 * one extends. */
static bool is_own(const scenario *s, const node *named, problem *why) {
    return !named->where.line || strcmp(named->where.source, s->path) == 0 ||
           fail_at(why, named->where, named,
                   "%s differs from this record but only inherits it; accept it here, or name "
                   "another there",
                   s->path);
}

static bool write_file(const scan_schedule *schedule, const outcome *found, problem *why) {
    const char *path = schedule->s->expect.golden_path;
    const char *slash = strrchr(path, '/');
    char *directory = text_of("%.*s.", slash ? (int)(slash - path) + 1 : 0, path);
    pixel_layout layout = schedule_layout(schedule);
    pixel_writer *writer = make_directory(directory, why) ? pixels_open(path, &layout, why) : NULL;
    free(directory);
    if (!writer || !replay(schedule, &(destination){.files = {writer}}, found, why)) {
        pixels_discard(writer);
        return false;
    }
    return pixels_commit(writer, why) && manifest_save(path, schedule, found, false, why);
}

static bool write_digest(const node *named, uint64_t digest, problem *why) {
    char text[17];
    snprintf(text, sizeof text, "%016" PRIx64, digest);
    return !differs(named, digest) || !named->where.line || rewrite_scalar(named, text, why);
}

bool stored_accept(const scan_schedule *schedule, outcome *found, problem *why) {
    const scenario *s = schedule->s;
    const expectation *expect = &s->expect;
    if (found->failures.count || !has_record(expect))
        return true;
    char *difference = NULL;
    bool new_file =
        expect->golden && (!compare_file(schedule, found, &difference, why) || difference);
    bool new_digest = differs(expect->digest, found->golden_digest);
    bool new_picture = differs(expect->image_digest, found->image.model_digest);
    free(difference);
    found->stored = (stored_finding){
        new_file || new_digest || new_picture ? STORED_ACCEPTED : STORED_MATCHES,
        .has_picture = new_file ? s->asic.image.enabled : found->stored.has_picture};
    note_picture(s, found);

    if ((new_file && !is_own(s, expect->golden, why)) ||
        (new_digest && !is_own(s, expect->digest, why)) ||
        (new_picture && !is_own(s, expect->image_digest, why)))
        return false;
    return (!new_file || write_file(schedule, found, why)) &&
           write_digest(expect->digest, found->golden_digest, why) &&
           write_digest(expect->image_digest, found->image.model_digest, why);
}

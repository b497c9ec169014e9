/* The command `inspect`. It reads the whole file, so that what it accepts, a run accepts too. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "cli/command.h"
#include "files/capture.h"
#include "files/encoding.h"
#include "files/image.h"
#include "files/output.h"
#include "recording/recording.h"

static json_t *text(const char *bytes) {
    char *copy = text_of("%s", bytes);
    size_t size = strlen(copy);
    char *decoded = decode_text(ENCODING_NARROW, copy, &size);
    json_t *value = decoded ? json_string(decoded) : NULL;
    free(decoded);
    free(copy);
    return value ? value : json_string("?");
}

static json_t *inspect_image(const char *path, problem *why) {
    image_shape shape;
    image_reader *reader = image_open(path, &shape, why);
    if (!reader)
        return NULL;
    int least = UINT16_MAX;
    int most = 0;
    double sum = 0;
    const uint16_t *row = NULL;
    for (int y = 0; y < shape.height && (row = image_next_row(reader, why)); y++) {
        for (int i = 0; i < shape.width * shape.colours; i++) {
            least = row[i] < least ? row[i] : least;
            most = row[i] > most ? row[i] : most;
            sum += row[i];
        }
    }
    image_close(reader);
    if (!row)
        return NULL;
    return json_pack("{s:s, s:i, s:i, s:i, s:i, s:i, s:i, s:f}", "kind", "image", "width",
                     shape.width, "height", shape.height, "colours", shape.colours, "white",
                     (int)shape.top, "min", least, "max", most, "mean",
                     sum / shape.width / shape.height / shape.colours);
}

static json_t *list_columns(const capture_shape *shape, const capture_point *least,
                            const capture_point *most) {
    json_t *list = json_array();
    for (int i = 0; i < shape->column_count; i++)
        json_array_append_new(
            list, json_pack("{s:o, s:s, s:f, s:f}", "name", text(shape->columns[i].name), "unit",
                            shape->columns[i].unit, "min", least->value[i], "max", most->value[i]));
    return list;
}

static json_t *inspect_capture(const char *path, problem *why) {
    capture_reader *reader = capture_open(path, why);
    if (!reader)
        return NULL;
    const capture_shape *shape = capture_shape_of(reader);
    capture_point least = {0};
    capture_point most = {0};
    json_int_t points = 0;
    bool ok;
    for (const capture_point *point; (ok = capture_next(reader, &point, why)) && point; points++) {
        if (!points)
            least = most = *point;
        most.time_s = point->time_s;
        for (int i = 0; i < shape->column_count; i++) {
            least.value[i] = point->value[i] < least.value[i] ? point->value[i] : least.value[i];
            most.value[i] = point->value[i] > most.value[i] ? point->value[i] : most.value[i];
        }
    }
    json_t *found = ok ? json_pack("{s:s, s:I, s:f, s:f, s:o}", "kind", "capture", "points", points,
                                   "start_s", least.time_s, "end_s", most.time_s, "columns",
                                   list_columns(shape, &least, &most))
                       : NULL;
    capture_close(reader);
    return found;
}

static json_t *list_signals(const recording_reader *reader) {
    static const char *const kinds[] = {
        [RECORDED_LOGIC] = "logic", [RECORDED_REAL] = "real", [RECORDED_TEXT] = "text"};
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    json_t *list = json_array();
    for (const recorded_signal *s = signals; s < signals + count; s++)
        json_array_append_new(list, json_pack("{s:o, s:s, s:i}", "name", text(s->path), "kind",
                                              kinds[s->kind], "width", s->width));
    return list;
}

static json_t *inspect_vcd(const char *path, problem *why) {
    recording_reader *reader = recording_open(path, &(recording_options){0}, why);
    recorded_change change;
    json_t *found = NULL;
    if (reader && recording_next(reader, &change, why) == RECORDING_END) {
        recording_progress read = recording_progress_of(reader);
        found = json_pack("{s:s, s:f, s:f, s:I, s:o}", "kind", "vcd", "timescale_s",
                          read.timescale_ps / 1e12, "end_s", (double)read.time_ps / 1e12, "changes",
                          (json_int_t)read.changes, "signals", list_signals(reader));
    }
    recording_close(reader);
    return found;
}

/* Dropping zero bytes makes UTF-16 searchable. */
static bool starts_like_vcd(const char *path) {
    char head[4096];
    size_t length = 0;
    FILE *stream = fopen(path, "rb");
    for (size_t i = 1; stream && i < sizeof head; i++) {
        int c = getc(stream);
        if (c > 0)
            head[length++] = (char)c;
    }
    head[length] = 0;
    if (stream)
        fclose(stream);
    return strstr(head, "$end") != NULL;
}

static bool has_any_extension(const char *path, const char *const *extensions) {
    while (*extensions && !has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

/* The name counts only where the content says nothing, to pick the reader with the best message. */
static json_t *inspect(const char *path, problem *why) {
    static const char *const images[] = {".png", ".pbm",  ".pgm", ".ppm",  ".pnm", ".pam",
                                         ".jpg", ".jpeg", ".tif", ".tiff", NULL};
    static const char *const scenarios[] = {".yaml", ".yml", NULL};
    static const char *const dumps[] = {".vcd", ".vcd.gz", NULL};
    struct stat found;
    bool regular = stat(path, &found) == 0 && S_ISREG(found.st_mode);
    if (regular && image_is_recognised(path))
        return inspect_image(path, why);
    if ((regular && starts_like_vcd(path)) || has_any_extension(path, dumps))
        return inspect_vcd(path, why);
    if (has_any_extension(path, images))
        return inspect_image(path, why);
    if (has_any_extension(path, scenarios))
        bad_input(why, "%s: 'afesim check' shows what is read in a scenario", path);
    else if (has_extension(path, ".fst"))
        bad_input(why, "%s: FST is written, but not read; convert it with fst2vcd", path);
    else
        return inspect_capture(path, why);
    return NULL;
}

status command_inspect(const arguments *given, problem *why) {
    json_t *found = inspect(given->operand, why);
    if (!found)
        return why->status;
    json_dumpf(found, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(found);
    return STATUS_PASSED;
}

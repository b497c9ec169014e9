/* The command `inspect`, which describes an image, a capture or a recording as JSON. It reads the
 * whole file, so that a run accepts any file that `inspect` accepts. */
#include <jansson.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

#include "base/memory.h"
#include "cli/command.h"
#include "formats/captures/capture.h"
#include "formats/encoding.h"
#include "formats/images/image.h"
#include "formats/output.h"
#include "formats/recordings/recording.h"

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

static json_t *list_notes(const capture_reader *reader) {
    json_t *list = json_array();
    for (int i = 0; capture_note(reader, i); i++)
        json_array_append_new(list, text(capture_note(reader, i)));
    return list;
}

static json_t *inspect_capture(const char *path, const capture_options *options, problem *why) {
    capture_reader *reader = capture_open(path, options, why);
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
    if (found && capture_note(reader, 0))
        json_object_set_new(found, "notes", list_notes(reader));
    capture_close(reader);
    return found;
}

static json_t *describe_signal(const recorded_signal *signal) {
    static const char *const kinds[] = {
        [RECORDED_LOGIC] = "logic", [RECORDED_REAL] = "real", [RECORDED_TEXT] = "text"};
    json_t *found = json_pack("{s:o, s:s, s:i}", "name", text(signal->path), "kind",
                              kinds[signal->kind], "width", signal->width);
    int low = signal->low_index, high = low + signal->width - 1;
    if (signal->indexed)
        json_object_set_new(
            found, "range",
            json_pack("[i, i]", signal->ascending ? low : high, signal->ascending ? high : low));
    return found;
}

static json_t *describe_recording(const recording_reader *reader) {
    static const char *const kinds[] = {
        [RECORDING_VCD] = "vcd", [RECORDING_FST] = "fst", [RECORDING_CSV] = "csv"};
    recording_progress read = recording_progress_of(reader);
    json_t *found = json_pack("{s:s}", "kind", kinds[read.format]);
    if (read.timescale_ps != 0)
        json_object_set_new(found, "timescale_s", json_real(read.timescale_ps / 1e12));
    if (read.sample_rate_hz != 0)
        json_object_set_new(found, "sample_rate_hz", json_real(read.sample_rate_hz));
    if (read.shifted_from)
        json_object_set_new(found, "shifted_from", text(read.shifted_from));
    json_object_set_new(found, "end_s", json_real((double)read.time_ps / 1e12));
    json_object_set_new(found, "changes", json_integer((json_int_t)read.changes));
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    json_t *list = json_array();
    for (int i = 0; i < count; i++)
        json_array_append_new(list, describe_signal(&signals[i]));
    json_object_set_new(found, "signals", list);
    return found;
}

static bool has_logic(const recording_reader *reader) {
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    for (int i = 0; i < count; i++)
        if (signals[i].kind == RECORDED_LOGIC)
            return true;
    return false;
}

/* Reads an open recording to its end. */
static json_t *read_recording(recording_reader *reader, problem *why) {
    recorded_change change;
    return recording_next(reader, &change, why) == RECORDING_END ? describe_recording(reader)
                                                                 : NULL;
}

static json_t *inspect_recording(const char *path, problem *why) {
    recording_reader *reader = recording_open(path, &(recording_options){0}, why);
    json_t *found = reader ? read_recording(reader, why) : NULL;
    recording_close(reader);
    return found;
}

/* A CSV table may be an analog capture for a scene, a recording for `replay`, or both. A valid
 * capture is shown as a capture, with the recording inside it if the table has logic signals. */
static json_t *inspect_table(const char *path, const capture_options *options, bool from_analyser,
                             problem *why) {
    json_t *capture = inspect_capture(path, options, why);
    problem refusal = {0};
    recording_reader *reader = recording_open(path, &(recording_options){0}, &refusal);
    bool is_recording = reader ? has_logic(reader) || (from_analyser && !capture) : from_analyser;
    json_t *recording = reader && is_recording ? read_recording(reader, &refusal) : NULL;
    recording_close(reader);
    if (!is_recording)
        return capture;
    if (capture) {
        json_object_set_new(capture, recording ? "recording" : "recording_error",
                            recording ? recording : text(refusal.text));
        return capture;
    }
    if (!recording) {
        problem as_capture = *why;
        bad_input(why, "%s\nNor is it a capture: %s", refusal.text, as_capture.text);
    }
    return recording;
}

static bool has_any_extension(const char *path, const char *const *extensions) {
    while (*extensions && !has_extension(path, *extensions))
        extensions++;
    return *extensions != NULL;
}

/* Picks the reader by the file's content. The extension counts only where the content is not
 * recognised, to pick the reader that will give the most useful error. */
static json_t *inspect(const char *path, const capture_options *options, problem *why) {
    static const char *const images[] = {".png", ".pbm",  ".pgm", ".ppm",  ".pnm", ".pam",
                                         ".jpg", ".jpeg", ".tif", ".tiff", NULL};
    static const char *const scenarios[] = {".yaml", ".yml", NULL};
    static const char *const dumps[] = {".vcd", ".vcd.gz", ".fst", NULL};
    struct stat found;
    bool exists = stat(path, &found) == 0, regular = exists && S_ISREG(found.st_mode);
    if (regular && image_is_recognised(path))
        return inspect_image(path, why);
    recording_format format = RECORDING_CSV;
    bool recognised = regular && recording_is_recognised(path, &format);
    if (format != RECORDING_CSV && !has_extension(path, ".csv"))
        return inspect_recording(path, why);
    if (has_any_extension(path, images))
        return inspect_image(path, why);
    if (has_any_extension(path, scenarios)) {
        bad_input(why, "%s: 'afesim check' shows what is read in a scenario", path);
        return NULL;
    }
    if ((exists && S_ISFIFO(found.st_mode)) || has_any_extension(path, dumps))
        return inspect_recording(path, why);
    return regular ? inspect_table(path, options, recognised, why)
                   : inspect_capture(path, options, why);
}

status command_inspect(const arguments *given, problem *why) {
    capture_options options = {0};
    json_t *found = read_quantity_option(given, OPTION_SAMPLE_INTERVAL, AFE_UNIT_SECOND, 1e-15, 1,
                                         &options.sample_interval_s, why)
                        ? inspect(given->operand, &options, why)
                        : NULL;
    if (!found)
        return why->status;
    json_dumpf(found, stdout, JSON_INDENT(2) | JSON_REAL_PRECISION(15));
    putchar('\n');
    json_decref(found);
    return STATUS_PASSED;
}

/* Opens a capture: reads its first lines, and hands it to the reader of rawfiles or of tables. */
#include "formats/captures/capture.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/captures/capture_curve.h"

struct capture_reader {
    capture_input input;
    file_head head;
    curve *source;
    capture_shape shape;
};

void add_capture_note(capture_input *input, const char *format, ...) {
    char note[4096];
    size_t place = (size_t)snprintf(note, sizeof note, "%.3000s: ", input->path);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(note + place, sizeof note - place, format, arguments);
    va_end(arguments);
    for (int i = 0; i < input->note_count; i++)
        if (strcmp(input->notes[i], note) == 0)
            return;
    if (input->note_count < MAX_NOTES)
        input->notes[input->note_count++] = ARENA_TEXT(&input->pool, "%s", note);
}

bool read_head(file_head *head, int64_t last_line, problem *why) {
    enum { LINES = CAPTURE_MAX_HEADER_LINES + LAYOUT_ROWS };
    text_lines *file = head->input->file;
    lines_go_to(file, head->start);
    head->lines = ARENA_NEW(&head->pool, char *, LINES);
    size_t size = 0;
    for (char *line; head->count < LINES && lines_number(file) < last_line;) {
        if (!lines_next(file, &line, why))
            return false;
        if (!line)
            break;
        size += strlen(line);
        if (size > (size_t)CAPTURE_MAX_HEAD_MIB << 20)
            return bad_input(
                why, "%s:%" PRId64 ": the header and the first rows are over the limit of %d MiB",
                head->input->path, lines_number(file), CAPTURE_MAX_HEAD_MIB);
        head->lines[head->count++] = ARENA_TEXT(&head->pool, "%s", line);
    }
    return true;
}

/* A binary rawfile stops being text within its head, so a failure to read the head counts only if
 * the file is not a rawfile. */
static curve *open_source(capture_reader *reader, problem *why) {
    reader->head.input = &reader->input;
    bool all_text = read_head(&reader->head, INT64_MAX, why);
    if (is_rawfile(&reader->head))
        return open_rawfile(&reader->input, why);
    return all_text ? open_tables(&reader->head, why) : NULL;
}

capture_reader *capture_open(const char *path, const capture_options *options, problem *why) {
    capture_reader *reader = NEW(capture_reader, 1);
    capture_input *input = &reader->input;
    input->path = ARENA_TEXT(&input->pool, "%s", path);
    input->options = *options;
    input->file = lines_open(path, CAPTURE_MAX_MIB, CAPTURE_MAX_LINES, why);
    reader->source = input->file ? open_source(reader, why) : NULL;
    if (!reader->source) {
        capture_close(reader);
        return NULL;
    }
    reader->shape = *reader->source->shape;
    for (int i = 0; i < reader->shape.column_count; i++)
        if (!*reader->shape.columns[i].name)
            snprintf(reader->shape.columns[i].name, CAPTURE_NAME_SIZE, "%d", i + 1);
    return reader;
}

void capture_close(capture_reader *reader) {
    if (!reader)
        return;
    if (reader->source)
        reader->source->close(reader->source);
    lines_close(reader->input.file);
    arena_free(&reader->head.pool);
    arena_free(&reader->input.pool);
    free(reader);
}

const capture_shape *capture_shape_of(const capture_reader *reader) {
    return &reader->shape;
}

bool capture_next(capture_reader *reader, const capture_point **point, problem *why) {
    return reader->source->next(reader->source, point, why);
}

const char *capture_note(const capture_reader *reader, int index) {
    return index < reader->input.note_count ? reader->input.notes[index] : NULL;
}

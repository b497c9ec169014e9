/* Reads an oscilloscope or SPICE capture into one line of text, so that a test can state every
 * point as a literal. A test writes a file in its scratch directory (support/scratch.h), and
 * compares what `captured` gives with CHECK_TEXT. Digital recordings have recordings/story.h
 * instead. */
#ifndef TESTS_FORMATS_CAPTURED_H
#define TESTS_FORMATS_CAPTURED_H

#include "formats/captures/capture.h"
#include "support/scratch.h"

static char notes[8192]; /* the reader's notes on the last capture, one to a line */

#define APPEND(text, ...) snprintf((text) + strlen(text), sizeof(text) - strlen(text), __VA_ARGS__)

/* Gives "<CH1:V CH2:A | 0 1 2 | 5 3 4>", with times in nanoseconds, or the error message if the
 * file is refused. The text lasts until the next call. */
static inline const char *captured(const char *path, capture_options options) {
    static char text[1 << 16];
    *text = *notes = 0;
    capture_reader *reader = capture_open(path, &options, &why);
    if (!reader)
        return why.text;
    const capture_shape *shape = capture_shape_of(reader);
    for (int i = 0; i < shape->column_count; i++)
        APPEND(text, "%s%s:%s", i ? " " : "<", shape->columns[i].name, shape->columns[i].unit);
    bool ok;
    for (const capture_point *point; (ok = capture_next(reader, &point, &why)) && point;) {
        APPEND(text, " | %g", point->time_s * 1e9);
        for (int i = 0; i < shape->column_count; i++)
            APPEND(text, " %g", point->value[i]);
    }
    APPEND(text, ">");
    for (int i = 0; capture_note(reader, i); i++)
        APPEND(notes, "%s\n", capture_note(reader, i));
    capture_close(reader);
    return ok ? text : why.text;
}

#endif

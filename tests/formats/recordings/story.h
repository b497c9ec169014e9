/* Reads a recording (VCD, FST or a logic analyser's CSV) into its "story": all of its changes in
 * one line of text, for a test to compare with a literal.
 *
 *   check_story(read_text(file_contents), "0:clk=0 5000:clk=1 ");
 *
 * The file is written in the scratch directory, so call enter_scratch first (support/scratch.h).
 * Analog captures have formats/captured.h instead. */
#ifndef TESTS_FORMATS_RECORDINGS_STORY_H
#define TESTS_FORMATS_RECORDINGS_STORY_H

#include <math.h>

#include "formats/recordings/recording.h"
#include "support/scratch.h"

/* A test may set `story_path` and `options` before a reading. `at_open` and `at_end` hold the
 * reader's progress at the start and the end of the last one. */
static const char *story_path = "in";
static recording_options options;
static recording_progress at_open, at_end;

/* Writes a value as digits of 0, 1, z and x, or as a real number with -999 for NaN. Gives its
 * length. Logic digits get no terminating zero. */
static inline int print_value(char *to, const recorded_signal *signal,
                              const recorded_change *change) {
    if (signal->kind != RECORDED_LOGIC)
        return sprintf(to, "%.9g", isnan(change->real) ? -999 : change->real);
    int width = signal->width < 32 ? signal->width : 32;
    for (int bit = width - 1; bit >= 0; bit--)
        *to++ = "01zx"[(change->logic.bits >> bit & 1) | (change->logic.unknown >> bit & 1) << 1];
    return width;
}

/* Reads `story_path`. Gives every change as "ps:path=value ", or NULL if the file is refused. The
 * text lasts until the next call. */
static inline const char *read_file(void) {
    static char story[1 << 16];
    recording_reader *reader = recording_open(story_path, &options, &why);
    if (!reader)
        return NULL;
    at_open = recording_progress_of(reader);
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    for (int i = 0; i < count; i++)
        recording_watch(reader, i);
    char *to = story;
    recorded_change change;
    recording_step step;
    while ((step = recording_next(reader, &change, &why)) == RECORDING_CHANGE) {
        to += sprintf(to, "%lld:%s=", (long long)change.time_ps, signals[change.signal].path);
        to += print_value(to, &signals[change.signal], &change);
        *to++ = ' ';
    }
    *to = '\0';
    at_end = recording_progress_of(reader);
    recording_close(reader);
    return step == RECORDING_END ? story : NULL;
}

/* Writes these bytes to `story_path`, and reads that file. */
static inline const char *read_bytes(const char *bytes, size_t size) {
    put_file(story_path, bytes, size);
    return read_file();
}

static inline const char *read_text(const char *text) {
    return read_bytes(text, strlen(text));
}

/* Checks a story against `want`. If the file was refused, the error message takes its place. */
static inline void check_story(const char *story, const char *want) {
    CHECK_TEXT(story ? story : why.text, want);
}

#endif

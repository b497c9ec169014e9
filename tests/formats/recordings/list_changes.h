/* Prints a recording's signals and changes, so that a script can compare two files of the same run.
 * A test program calls list_changes from main. A value that repeats the one before is left out, as
 * some writers drop those, and so is the X that every signal starts with. Tests that compare with a
 * literal use story.h instead. */
#ifndef TESTS_FORMATS_RECORDINGS_LIST_CHANGES_H
#define TESTS_FORMATS_RECORDINGS_LIST_CHANGES_H

#include "story.h"

typedef struct {
    char text[40];
} shown_value;

/* Prints and watches every signal, and sets each of `values` to X. */
static inline void list_signals(recording_reader *reader, shown_value *values) {
    int count;
    const recorded_signal *signals = recording_signals(reader, &count);
    for (int i = 0; i < count; i++) {
        const recorded_signal *s = &signals[i];
        printf("signal %s kind %d width %d from %d%s\n", s->path, s->kind, s->width, s->low_index,
               s->ascending ? " ascending" : "");
        print_value(values[i].text, s, &(recorded_change){.logic = afe_all_x(32), .real = NAN});
        recording_watch(reader, i);
    }
}

/* Prints the whole recording. Gives main's exit status, which is 1 if the file is refused. */
static inline int list_changes(const char *path) {
    recording_reader *reader = recording_open(path, &options, &why);
    recording_step step = RECORDING_FAILED;
    if (reader) {
        int count;
        const recorded_signal *signals = recording_signals(reader, &count);
        shown_value *values = NEW(shown_value, count);
        list_signals(reader, values);
        recorded_change change;
        while ((step = recording_next(reader, &change, &why)) == RECORDING_CHANGE) {
            shown_value value = {0};
            print_value(value.text, &signals[change.signal], &change);
            if (strcmp(value.text, values[change.signal].text) != 0)
                printf("%lld %s %s\n", (long long)change.time_ps, signals[change.signal].path,
                       value.text);
            values[change.signal] = value;
        }
        at_end = recording_progress_of(reader);
        printf("end %lld\n", (long long)at_end.time_ps);
        if (at_end.dump_off_ps != AFE_NEVER)
            printf("off %lld\n", (long long)at_end.dump_off_ps);
        free(values);
        recording_close(reader);
    }
    if (step != RECORDING_END)
        fprintf(stderr, "%s\n", why.text);
    return step != RECORDING_END;
}

#endif

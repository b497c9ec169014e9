/* Classifies the label (heading) of a column in a logic analyser's CSV: time, logic, a voltage, or
 * a word of all channels, and in which unit. The CSV reader calls csv_read_label on each label.
 * Only the text is judged here; csv_columns.c weighs it against the column's values. */
#ifndef SIM_FORMATS_RECORDINGS_CSV_LABELS_H
#define SIM_FORMATS_RECORDINGS_CSV_LABELS_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    LABEL_NAME,      /* "Channel 0": only a name */
    LABEL_TIME,      /* "Time [s]", "time_ns" */
    LABEL_TIME_UNIT, /* "nanoseconds", as sigrok writes it */
    LABEL_BARE_TIME, /* "Time", or a time with an unknown unit */
    LABEL_SAMPLES,   /* "Sample": sample numbers, unless a channel has that name */
    LABEL_LOGIC,     /* "logic", which sigrok writes in place of a name */
    LABEL_VOLT_UNIT, /* "V DC", which sigrok also writes in place of a name */
    LABEL_VOLTS,     /* "ccd [mV]", "Channel 0-Analog" */
    LABEL_WORD,      /* "Data[Hex]": all channels in one number */
} label_kind;

typedef struct {
    label_kind kind;
    int exponent;       /* of ten: the unit in picoseconds, or in volts */
    int radix;          /* of a word */
    size_t name_length; /* without the unit or the radix */
} csv_label;

csv_label csv_read_label(const char *text);

#endif

/* Works out the time of each row of a CSV file.
 *
 * sigrok's time column cannot be taken as it stands. Its unit is the largest of s, ms, us and so on
 * that is no longer than a sample, and it holds whole numbers. libsigrok 0.5 rounds the period down
 * and adds that up from the first sample on, so at 24 MHz it writes 41, 82, 123 ns and runs 1.6 %
 * fast. Its development version starts at 0 and rounds each time down. In both cases the sample's
 * number is worked out, and its time follows from the rate. */
#include <math.h>

#include "base/memory.h"
#include "formats/recordings/csv_reader.h"

#define REFUSE(...) source_refuse(reader->source, why, __VA_ARGS__)

enum { FS_PER_PS = 1000 };

/* `need` says why the file cannot do without a rate. */
static bool find_rate(recording_reader *reader, const char *need, problem *why) {
    csv_state *csv = reader->format_state;
    double *rate_hz = &reader->progress.sample_rate_hz, given_hz = reader->options.sample_rate_hz;
    if (*rate_hz != 0 && given_hz != 0 && fabs(given_hz / *rate_hz - 1) > 1e-12)
        return REFUSE("the file states a sample rate of %.15g Hz, but --sample-rate says %.15g Hz",
                      *rate_hz, given_hz);
    if (*rate_hz == 0)
        *rate_hz = given_hz;
    if (*rate_hz == 0)
        return REFUSE("%s, and the file states no sample rate. Give it to replay, as in "
                      "'--sample-rate 100MHz'.",
                      need);
    return tick_of_rate(decimal_of(*rate_hz), &csv->clock.sample_period) ||
           REFUSE("%.15g Hz is not a sample rate", *rate_hz);
}

static bool choose_sigrok_clock(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    csv_clock *clock = &csv->clock;
    const csv_column *column = &csv->columns[clock->column];
    clock->kind = CLOCK_SIGROK;
    if (csv->ahead_count > 2 && !column->has_other)
        return REFUSE("the times stand still, as sigrok did not know the sample rate when it wrote "
                      "them. Export it without time=true, or as VCD.");
    if (!find_rate(reader, "sigrok's time column is rounded", why))
        return false;
    double rate_hz = reader->progress.sample_rate_hz;
    if (rate_hz > 1e15 || rate_hz != floor(rate_hz))
        return REFUSE("sigrok has no sample rate of %.15g Hz", rate_hz);
    clock->rate_hz = (uint64_t)rate_hz;
    clock->exponent = 12;
    for (clock->units_per_s = 1; clock->units_per_s < clock->rate_hz; clock->exponent -= 3)
        clock->units_per_s *= 1000;
    return column->label.kind != LABEL_TIME_UNIT || column->label.exponent == clock->exponent ||
           REFUSE("sigrok does not count %.40s at a sample rate of %.15g Hz", column->text,
                  rate_hz);
}

bool csv_choose_clock(recording_reader *reader, problem *why) {
    csv_state *csv = reader->format_state;
    csv_clock *clock = &csv->clock;
    if (clock->column < 0) {
        clock->kind = CLOCK_ROWS;
        return find_rate(reader, "there is no time column, such as 'Time [s]'", why);
    }
    const csv_column *column = &csv->columns[clock->column];
    if (csv_cell_stamp(column->first_cell, &clock->origin, &clock->has_zone)) {
        clock->kind = CLOCK_STAMPS;
        return true;
    }
    if (csv->from_sigrok && column->label.kind != LABEL_TIME)
        return choose_sigrok_clock(reader, why);
    if (column->label.kind == LABEL_SAMPLES) {
        clock->kind = CLOCK_SAMPLES;
        return find_rate(reader, "the times are sample numbers", why);
    }
    clock->kind = CLOCK_NUMBERS;
    clock->exponent = column->label.exponent;
    return column->label.kind != LABEL_BARE_TIME ||
           REFUSE("the label '%.40s' gives no unit of time. Add it, as in 'Time [s]'. From sigrok, "
                  "export with header=true instead, as its times are rounded.",
                  column->text);
}

static bool whole_number(const char *cell, wide_int *whole) {
    decimal number;
    wide_int millionths;
    return csv_cell_number(cell, &number) && decimal_round(number, 6, &millionths) &&
           decimal_round(number, 0, whole) && millionths == *whole * 1000000 &&
           *whole <= INT64_MAX && *whole >= -INT64_MAX;
}

/* Converts one of sigrok's times to a sample number. Returns false if sigrok would not have written
 * that time. */
static bool sigrok_sample(csv_clock *clock, wide_int time, bool first, wide_int *sample) {
    wide_int step = clock->units_per_s / clock->rate_hz;
    if (first)
        clock->counts_from_zero = time == 0;
    if (first && time > step && clock->units_per_s % clock->rate_hz != 0)
        return false; /* the start is cut off, so the two ways of rounding cannot be told apart */
    if (!clock->counts_from_zero) {
        *sample = time / step - 1;
        return time > 0 && time % step == 0;
    }
    /* sigrok divides in floating point, so a time that should be whole may be one too low. */
    *sample = (time * clock->rate_hz + clock->units_per_s - 1) / clock->units_per_s;
    if (!first && *sample <= clock->last)
        *sample = clock->last + 1;
    return time >= *sample * clock->units_per_s / clock->rate_hz - 1;
}

/* Reads a row's position: femtoseconds or a sample number, depending on the kind of clock. */
static bool read_position(recording_reader *reader, const char *cell, wide_int *position,
                          problem *why) {
    csv_state *csv = reader->format_state;
    csv_clock *clock = &csv->clock;
    decimal number;
    wide_int time;
    bool has_zone;
    switch (clock->kind) {
    case CLOCK_SAMPLES:
        return whole_number(cell, position) || REFUSE("'%.40s' is not a sample number", cell);
    case CLOCK_SIGROK:
        return (whole_number(cell, &time) && sigrok_sample(clock, time, !csv->rows, position)) ||
               REFUSE("'%.40s' is not a time that sigrok writes here at a sample rate of %.15g Hz",
                      cell, reader->progress.sample_rate_hz);
    case CLOCK_NUMBERS:
        return (csv_cell_number(cell, &number) &&
                decimal_round(number, clock->exponent + 3, position)) ||
               REFUSE("'%.40s' is not a time such as 0.000125", cell);
    case CLOCK_STAMPS:
        return (csv_cell_stamp(cell, position, &has_zone) && has_zone == clock->has_zone) ||
               REFUSE("'%.60s' is not an ISO 8601 time like the first row's", cell);
    default:
        *position = csv->rows;
        return true;
    }
}

/* Converts a position that is not below zero. Gives false beyond the limit. */
static bool time_of(const csv_clock *clock, wide_int position, afe_ps *time_ps) {
    if (clock->kind != CLOCK_NUMBERS && clock->kind != CLOCK_STAMPS)
        return time_of_ticks(clock->sample_period, (uint64_t)position, time_ps);
    wide_int time = (position + FS_PER_PS / 2) / FS_PER_PS;
    if (time > RECORDING_MAX_TIME_PS)
        return false;
    *time_ps = (afe_ps)time;
    return true;
}

/* The first row becomes time 0 if it lies below zero, or is a date, written out or in seconds. */
static void choose_origin(recording_reader *reader, const char *cell, wide_int position) {
    csv_state *csv = reader->format_state;
    afe_ps time_ps;
    if (position >= 0 && csv->clock.kind != CLOCK_STAMPS &&
        time_of(&csv->clock, position, &time_ps))
        return;
    csv->clock.origin = position;
    reader->progress.shifted_from = ARENA_TEXT(&csv->memory, "%s", cell);
    if (position < 0)
        time_of(&csv->clock, -position, &reader->progress.shift_ps);
}

bool csv_read_time(recording_reader *reader, bool *advanced, problem *why) {
    csv_state *csv = reader->format_state;
    csv_clock *clock = &csv->clock;
    const char *cell = clock->column < 0 ? "" : csv->row.cell[clock->column];
    wide_int position = 0;
    if (!read_position(reader, cell, &position, why))
        return false;
    if (!csv->rows)
        choose_origin(reader, cell, position);
    else if (position < clock->last)
        return REFUSE("time runs backwards, to '%.60s'", cell);
    *advanced = !csv->rows || position > clock->last;
    clock->last = position;
    return time_of(clock, position - clock->origin, &reader->progress.time_ps) ||
           REFUSE("this row's time is beyond the limit of 46 days");
}

/* With dedup=true, the version of sigrok that counts from zero times the rows that it writes, not
 * the samples. The file does not say whether that option was on, but if it was, most rows have an
 * edge. */
bool csv_check_clock(recording_reader *reader, problem *why) {
    const csv_state *csv = reader->format_state;
    return !csv->clock.counts_from_zero || csv->clock.last >= csv->rows ||
           2 * csv->rows_with_edges <= csv->rows ||
           REFUSE("most rows have an edge, as with dedup=true, which makes this version of sigrok "
                  "write wrong times. Export it without time=true, or as VCD.");
}

/* Writes value change dumps (IEEE 1364, clause 18). They have no date, so that equal runs give
 * equal files. */
#include <float.h>
#include <string.h>

#include "formats/decimal.h"
#include "formats/traces/trace_format.h"

enum { CODE_DIGITS = '~' - '!' + 1, LINE_SIZE = 64 };

static FILE *stream_of(trace_sink *sink) {
    return output_stream(sink->file);
}

/* A signal's identifier code: its number, in the printable characters. */
static char *put_code(char *to, int signal) {
    do {
        *to++ = (char)('!' + signal % CODE_DIGITS);
        signal /= CODE_DIGITS;
    } while (signal);
    return to;
}

static void write_line(trace_sink *sink, char *line, char *end) {
    FILE *stream = stream_of(sink);
    *end++ = '\n';
    while (line < end)
        putc_unlocked(*line++, stream);
}

static bool open_vcd(trace_sink *sink, problem *why) {
    (void)why;
    fputs("$version afesim $end\n$timescale 1ps $end\n", stream_of(sink));
    return true;
}

static void enter_scope(trace_sink *sink, const char *name) {
    fprintf(stream_of(sink), "$scope module %s $end\n", name);
}

static void declare(trace_sink *sink, int signal, const char *name, int width) {
    char code[LINE_SIZE];
    *put_code(code, signal) = '\0';
    fprintf(stream_of(sink), "$var %s %d %s %s $end\n", width ? "wire" : "real", width ? width : 64,
            code, name);
}

static void leave_scope(trace_sink *sink) {
    fputs("$upscope $end\n", stream_of(sink));
}

static void start(trace_sink *sink) {
    fputs("$enddefinitions $end\n", stream_of(sink));
}

static void write_time(trace_sink *sink, afe_ps time_ps) {
    char line[LINE_SIZE] = "#";
    write_line(sink, line, put_decimal(line + 1, (uint64_t)time_ps));
}

static void write_logic(trace_sink *sink, int signal, const char *digits, int width) {
    char line[LINE_SIZE];
    char *to = line;
    if (width > 1)
        *to++ = 'b';
    memcpy(to, digits, (size_t)width);
    to += width;
    if (width > 1)
        *to++ = ' ';
    write_line(sink, line, put_code(to, signal));
}

static void write_real(trace_sink *sink, int signal, double value, bool exact) {
    char line[LINE_SIZE];
    int length =
        snprintf(line, sizeof line, "r%.*g ", exact ? DBL_DECIMAL_DIG : TRACE_DIGITS, value);
    write_line(sink, line, put_code(line + length, signal));
}

const trace_format trace_vcd = {
    .open = open_vcd,
    .enter_scope = enter_scope,
    .declare = declare,
    .leave_scope = leave_scope,
    .start = start,
    .time = write_time,
    .logic = write_logic,
    .real = write_real,
};

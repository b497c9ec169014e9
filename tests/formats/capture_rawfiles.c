/* SPICE rawfiles, built here byte by byte. ngspice.sh reads those that ngspice itself writes. */
#include <math.h>
#include <stdint.h>

#include "captured.h"

static uint8_t bytes[1 << 15];
static size_t size;

static void put_bits(uint64_t bits, int count) {
    for (int i = 0; i < count; i++)
        bytes[size++] = (uint8_t)(bits >> 8 * i);
}

/* A width of 2 gives UTF-16. */
static void put_text(const char *text, int width) {
    for (; *text; text++)
        put_bits((uint8_t)*text, width);
}

static void put_double(double value) {
    uint64_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_bits(bits, 8);
}

static void put_float(float value) {
    uint32_t bits;
    memcpy(&bits, &value, sizeof bits);
    put_bits(bits, 4);
}

static void put_header(const char *flags, int points, int width) {
    char text[256];
    snprintf(text, sizeof text,
             "Title: t\nFlags: %s\nNo. Variables: 2\nNo. Points: %d\nVariables:\n"
             "\t0\ttime\ttime\n\t1\tV(a)\tvoltage\nBinary:\n",
             flags, points);
    put_text(text, width);
}

static void put_point(double time_s, double value, bool as_float) {
    put_double(time_s);
    if (as_float)
        put_float((float)value);
    else
        put_double(value);
}

/* Reads what has been put, and starts afresh. */
static const char *read_back(void) {
    put_file("in.raw", bytes, size);
    size = 0;
    return captured("in.raw", (capture_options){0});
}

static void reads_each_simulators_numbers(void) {
    static const struct {
        const char *flags;
        int width;
        bool floats;
        double second_s;
    } forms[] = {
        {"real", 1, false, 5e-9},         {"real forward", 2, true, -5e-9},
        {"real forward", 1, true, -5e-9}, {"real forward double", 2, false, -5e-9},
        {"real forward", 2, false, 5e-9}, {"real forward stepped", 2, true, 5e-9},
    };
    for (int i = 0; i < COUNT(forms); i++) {
        put_header(forms[i].flags, 2, forms[i].width);
        put_point(0, 3, forms[i].floats);
        put_point(forms[i].second_s, 2.5, forms[i].floats);
        CHECK_HAS(read_back(), "<V(a):V | 0 3 | 5 2.5>");
    }
}

/* The points are read 256 at a time. */
static void reads_across_batches(void) {
    put_header("real forward FastAccess", 258, 2);
    for (int i = 0; i < 258; i++)
        put_double(i * 1e-9);
    for (int i = 0; i < 258; i++)
        put_float((float)(1000 + i));
    CHECK_HAS(read_back(), "| 255 1255 | 256 1256 | 257 1257>");
    put_header("real", 258, 1);
    for (int i = 0; i < 258; i++)
        put_point(i * 1e-9, 1000 + i, false);
    CHECK_HAS(read_back(), "| 255 1255 | 256 1256 | 257 1257>");
}

static void reads_the_rest_of_a_header(void) {
    put_header("real forward\r\nOffset: 1e-6", 1, 2);
    size -= 2;
    put_text("\r\n", 2);
    put_point(0, 3, true);
    CHECK_HAS(read_back(), "<V(a):V | 0 3>");
    CHECK_HAS(notes, "'Offset' of 1 us");
    put_text(
        "Title: t\nNo. Points: 2\nOffset: 1e-6\nVariables:\n0 time time\n1 a voltage\nValues:\n"
        "0 0\n3\nTitle: t\nVariables:\n0 a voltage\nValues:\n0 9\n",
        1);
    CHECK_HAS(read_back(), "<a:V | 0 3>");
    CHECK_HAS(notes, "has 1 of the 2 points");
    CHECK_HAS(captured("in.raw", (capture_options){.sample_interval_s = 1}), "has a time column");
}

static void refuses_what_is_not_one_whole_run(void) {
    static const struct {
        const char *flags;
        int points;
        double second_s;
        double value;
        const char *refusal;
    } faults[] = {
        {"real", 3, 2, 0, "analysis 1: is cut short after 2 of its 3 points"},
        {"real", 0, 2, 0, "has more data than its 0 points"},
        {"real", 1, 2, 0, "has more data than its 1 points"},
        {"real", 2, -2, 0, "point 1: time goes back from 1 s to -2 s"},
        {"real stepped", 2, 0, 0, "a second run of a stepped simulation"},
        {"real", 2, 2, NAN, "point 1: 'V(a)' is nan"},
        {"complex", 1, 2, 0, "has complex values"},
        {"real", 32000000, 2, 0, "cut short after 2 of its 32000000 points"},
        {"real", 32000001, 2, 0, "limit of 32000000 points"},
    };
    for (int i = 0; i < COUNT(faults); i++) {
        put_header(faults[i].flags, faults[i].points, 1);
        put_point(1, 3, false);
        put_point(faults[i].second_s, faults[i].value, false);
        CHECK_HAS(read_back(), faults[i].refusal);
    }
    for (int run = 0; run < 2; run++) {
        put_header("real", 1, 1);
        put_point(0, 3, false);
    }
    CHECK_HAS(read_back(), "analysis 2: a second analysis over time begins");
}

static const char *with_variables(int count) {
    char text[128];
    snprintf(text, sizeof text,
             "Title: t\nNo. Variables: %d\nNo. Points: 1\nVariables:\n0 time time\n", count);
    put_text(text, 1);
    for (int i = 1; i < count; i++)
        put_text("1 a voltage\n", 1);
    put_text("Binary:\n", 1);
    for (int i = 0; i < count; i++)
        put_double(i);
    return read_back();
}

int main(void) {
    enter_scratch();
    reads_each_simulators_numbers();
    reads_across_batches();
    reads_the_rest_of_a_header();
    refuses_what_is_not_one_whole_run();
    CHECK_HAS(with_variables(255), " 253 254>");
    CHECK_HAS(with_variables(256), "limit of 255 variables");
    return leave_scratch();
}

#include "commands/replay/signal_names.h"

#include <ctype.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static bool is_separator(char c) {
    return c == '.' || c == '/' || c == '|';
}

const char *last_part(const recorded_signal *signal) {
    const char *part = signal->name + strlen(signal->name);
    while (part > signal->name && !is_separator(part[-1]))
        part--;
    return part;
}

bool path_ends_with(const char *path, size_t length, const char *tail) {
    size_t size = strlen(tail);
    return size <= length && strncasecmp(path + length - size, tail, size) == 0 &&
           (size == length || is_separator(path[length - size - 1]));
}

/* The number that follows `stem` in `name`, as in "b3" or "b_3"; or -1. */
static int number_after(const char *name, const char *stem) {
    size_t length = strlen(stem);
    if (length == 0 || strncasecmp(name, stem, length) != 0)
        return -1;
    const char *digits = name + length + (name[length] == '_');
    char *end;
    long number = strtol(digits, &end, 10);
    return isdigit((unsigned char)*digits) && !*end && number < RECORDING_VALUE_BITS ? (int)number
                                                                                     : -1;
}

static int bit_with_index(const recorded_signal *signal, int index) {
    int bit = index - signal->low_index;
    return index >= 0 && bit >= 0 && bit < signal->width && bit < RECORDING_VALUE_BITS ? bit : -1;
}

int bit_named_as(const recorded_signal *signal, const afe_pin *pin, int pin_bit) {
    const char *name = last_part(signal);
    bool same = strcasecmp(name, pin->name) == 0;
    if (pin->kind == AFE_PIN_ANALOG_IN)
        return same && signal->kind == RECORDED_REAL ? 0 : -1;
    if (same && pin->width == 1)
        return signal->width == 1 ? 0 : -1;
    if (same)
        return bit_with_index(signal, pin_bit);
    if (pin->width > 1)
        return signal->width == 1 && number_after(name, pin->name) == pin_bit ? 0 : -1;
    return signal->indexed || signal->width > 1
               ? bit_with_index(signal, number_after(pin->name, name))
               : -1;
}

void hide_controls(char *text) {
    for (char *c = text; *c; c++)
        if (iscntrl((unsigned char)*c) && *c != '\n')
            *c = '?';
}

bool list_signals(const pin_map_request *request, problem *why) {
    enum { ROOM_FOR_THE_END = 100 };
    char *to = why->text + strlen(why->text);
    const char *end = why->text + sizeof why->text;
    if (end - to < ROOM_FOR_THE_END)
        return false;
    to += sprintf(to, request->signal_count ? "\nIts signals are:" : "\nIt has no signals.");
    int listed = 0;
    for (; listed < request->signal_count; listed++) {
        const recorded_signal *signal = &request->signals[listed];
        if (strlen(signal->path) + ROOM_FOR_THE_END > (size_t)(end - to))
            break;
        to += sprintf(to, "%s %s", listed ? "," : "", signal->path);
        int low = signal->low_index, high = low + signal->width - 1;
        if (signal->width > 1)
            to += sprintf(to, "[%d:%d]", signal->ascending ? low : high,
                          signal->ascending ? high : low);
    }
    if (listed < request->signal_count)
        sprintf(to, " and %d more, which 'afesim inspect' lists", request->signal_count - listed);
    hide_controls(why->text);
    return false;
}

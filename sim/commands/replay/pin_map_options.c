#include "commands/replay/pin_map_options.h"

#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/names.h"
#include "commands/replay/signal_names.h"

enum { WHOLE = -RECORDING_MAX_WIDTH, NOT_FOUND = -1, AMBIGUOUS = -2 };

typedef struct {
    const pin_map_request *request;
    const char *text;
    problem *why;
    const afe_pin *pin;
    int pin_bit; /* or WHOLE */
    pin_source *source;
    bool inverted;
} mapping;

#define REFUSE(m, format, ...) bad_input((m)->why, "--map %.200s: " format, (m)->text, __VA_ARGS__)

/* Cuts an index such as "[3]" off a name and returns it, or returns WHOLE if there is none. */
static int take_index(char *name) {
    char *open = strrchr(name, '['), *end;
    long index = open ? strtol(open + 1, &end, 10) : 0;
    if (!open || end == open + 1 || strcmp(end, "]") != 0 || labs(index) >= RECORDING_MAX_WIDTH)
        return WHOLE;
    *open = '\0';
    return (int)index;
}

/* Returns the signal's index, NOT_FOUND or AMBIGUOUS. A match of the whole path wins over a match
 * of its end. */
static int find_signal(const mapping *m, const char *name) {
    const recorded_signal *signals = m->request->signals;
    for (int whole = 1; whole >= 0; whole--) {
        int found = NOT_FOUND;
        for (int i = 0; i < m->request->signal_count; i++) {
            const char *path = signals[i].path;
            if (whole ? strcmp(path, name) != 0 : !path_ends_with(path, strlen(path), name))
                continue;
            if (found >= 0 && signals[found].net != signals[i].net) {
                REFUSE(m, "that could be %.300s or %.300s", signals[found].path, path);
                return AMBIGUOUS;
            }
            found = found < 0 ? i : found;
        }
        if (found >= 0)
            return found;
    }
    return NOT_FOUND;
}

static bool connect(const mapping *m, int number, int index) {
    const recorded_signal *signal = &m->request->signals[number];
    bool analog = m->pin->kind == AFE_PIN_ANALOG_IN;
    if (signal->kind != (analog ? RECORDED_REAL : RECORDED_LOGIC))
        return REFUSE(m, "%s needs a %s signal", m->pin->name, analog ? "real-valued" : "logic");
    if (analog && m->inverted)
        return REFUSE(m, "%s", "~ inverts a logic signal, not a voltage");
    int first = index == WHOLE ? 0 : index - signal->low_index;
    if (index != WHOLE && (first < 0 || first >= signal->width || first >= RECORDING_VALUE_BITS))
        return REFUSE(m, "the signal has no such bit among its lowest %d", RECORDING_VALUE_BITS);
    int width = index == WHOLE && !analog ? signal->width : 1;
    int room = m->pin_bit == WHOLE ? m->pin->width : 1;
    if (width > room)
        return REFUSE(m, "%d bits do not fit on %d; pick one, as in %.100s[%d]", width, room,
                      signal->name, signal->low_index);
    signal_bit *bits = m->source->bits + (m->pin_bit == WHOLE ? 0 : m->pin_bit);
    for (int i = 0; i < width; i++) {
        if (bits[i].signal >= 0)
            return REFUSE(m, "%s is already connected", m->pin->name);
        /* A whole bus goes by position, as to a port: its leftmost bit is the highest. */
        int bit = signal->ascending ? first + width - 1 - i : first + i;
        bits[i] = (signal_bit){number, bit, m->inverted};
    }
    m->source->kind = SOURCE_RECORDED;
    return true;
}

/* The text is tried as a signal's name before it is read as a level or an inversion, since some
 * analysers call their channels 0 and 1, or ~CS. */
static bool choose_source(mapping *m, char *name) {
    int number = find_signal(m, name), index = WHOLE;
    m->inverted = number == NOT_FOUND && *name == '~';
    if (m->inverted)
        number = find_signal(m, ++name);
    if (number == NOT_FOUND && (index = take_index(name)) != WHOLE)
        number = find_signal(m, name);
    if (number != NOT_FOUND)
        return number != AMBIGUOUS && connect(m, number, index);

    bool none = strcasecmp(name, "none") == 0;
    bool high = strcasecmp(name, "high") == 0 || strcmp(name, "1") == 0;
    if (m->inverted || (!none && !high && strcasecmp(name, "low") != 0 && strcmp(name, "0") != 0))
        return REFUSE(m, "%.300s has no such signal.", m->request->path) ||
               list_signals(m->request, m->why);
    if (m->source->kind != SOURCE_ABSENT)
        return REFUSE(m, "%s is already connected", m->pin->name);
    if (!none && !pin_takes_input(m->pin))
        return REFUSE(m, "%s is an output, and cannot be tied", m->pin->name);
    if (m->pin_bit != WHOLE || (!none && (m->pin->width > 1 || m->pin->kind == AFE_PIN_ANALOG_IN)))
        return REFUSE(m, "%s", "only a digital pin of one bit can be tied");
    m->source->kind = none ? SOURCE_LEFT_OUT : SOURCE_TIED;
    m->source->level = high;
    return true;
}

static bool apply_map(mapping *m, char *pin_name, pin_map *made) {
    char *equals = strchr(pin_name, '=');
    if (!equals || !equals[1])
        return REFUSE(m, "%s", "expected PIN=SIGNAL, such as sclk=tb.spi_clock");
    *equals = '\0';
    m->pin_bit = take_index(pin_name);
    const afe_part *part = m->request->s->afe.part;
    names inputs = {.count = 0};
    for (int pin = 0; pin < part->pin_count; pin++)
        if (pin_is_wanted(m->request, &part->pins[pin]))
            names_add(&inputs, part->pins[pin].name, pin);
    int pin = names_find(&inputs, pin_name);
    int output = afe_find_pin(part, pin_name);
    if (pin < 0 && output >= 0 && pin_drives_logic(&part->pins[output]))
        return REFUSE(m, "the %s has no such input. Its outputs are read only with --compare.",
                      part->name);
    if (pin < 0)
        return REFUSE(m, "the %s has no such %s. %s", part->name,
                      m->request->with_outputs ? "input or digital output" : "input",
                      names_advice(&inputs, pin_name).text);
    m->pin = &part->pins[pin];
    m->source = &made->pins[pin];
    if (m->pin_bit != WHOLE && (m->pin_bit < 0 || m->pin_bit >= m->pin->width))
        return REFUSE(m, "%s has no such bit", m->pin->name);
    if (m->source->kind == SOURCE_TIED || m->source->kind == SOURCE_LEFT_OUT)
        return REFUSE(m, "%s is already connected", m->pin->name);
    return choose_source(m, equals + 1);
}

bool apply_maps(const pin_map_request *request, pin_map *made, problem *why) {
    bool ok = true;
    for (int i = 0; i < request->map_count && ok; i++) {
        mapping m = {.request = request, .text = request->maps[i], .why = why};
        char *copy = text_of("%s", m.text);
        ok = apply_map(&m, copy, made);
        free(copy);
    }
    return ok;
}

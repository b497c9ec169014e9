/* The pin map of a replay, which says which recorded signal is connected to each pin of the AFE.
 *
 * cli/replay.c fills in a request and calls pin_map_make. That applies the user's --map options
 * (pin_map_options.h), ties the pins set in afe.pins, and matches the other pins to signals by name
 * (signal_names.h). The map holds indices into the request's signals, and needs no freeing. The
 * signals' values are read by pin_feed.h. */
#ifndef SIM_COMMANDS_REPLAY_PIN_MAP_H
#define SIM_COMMANDS_REPLAY_PIN_MAP_H

#include "formats/recordings/recording.h"
#include "scenario/scenario.h"

typedef enum {
    SOURCE_ABSENT,   /* no signal has the pin's name, so the pin stays at its resting level */
    SOURCE_LEFT_OUT, /* the pin rests because of --map PIN=none */
    SOURCE_TIED,     /* held at a fixed level by --map or afe.pins */
    SOURCE_RECORDED,
} source_kind;

typedef struct {
    int signal; /* an index into the request's signals; -1 if nothing drives this bit */
    int bit;    /* from the signal's lowest index */
    bool inverted;
} signal_bit;

typedef struct {
    source_kind kind;
    uint32_t level; /* of a tied digital pin */
    signal_bit bits[RECORDING_VALUE_BITS];
} pin_source;

typedef struct {
    const scenario *s;
    const char *path; /* of the recording */
    const recorded_signal *signals;
    int signal_count;
    const char *scope;       /* if not NULL, names are matched in this scope only */
    const char *const *maps; /* each "PIN=SIGNAL" */
    int map_count;
    bool with_outputs; /* the digital outputs get their signals too */
} pin_map_request;

typedef struct {
    pin_source pins[AFE_MAX_PINS];
} pin_map;

/* Fails on a bad --map, on an ambiguous name, or if a pin has no signal although the pins that work
 * with it have, as in a serial port with no clock. */
bool pin_map_make(const pin_map_request *request, pin_map *made, problem *why);

/* "tb.shp", "tb.clocks[2]" or "tied high", for the caller to free. NULL for a pin that rests. */
char *pin_map_describe(const pin_map_request *request, const pin_map *made, int pin);

/* Whether the pin is an input, a strap or a two-way pin. */
bool pin_takes_input(const afe_pin *pin);

/* Whether the pin is a digital output or a two-way pin. */
bool pin_drives_logic(const afe_pin *pin);

/* Whether the request looks for a signal for this pin. */
bool pin_is_wanted(const pin_map_request *request, const afe_pin *pin);

static inline bool is_pin_recorded(const pin_map *made, int pin) {
    return made->pins[pin].kind == SOURCE_RECORDED;
}

#endif

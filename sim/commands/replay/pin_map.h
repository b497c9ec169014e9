/* Which recorded signal drives which pin. */
#ifndef SIM_COMMANDS_REPLAY_PIN_MAP_H
#define SIM_COMMANDS_REPLAY_PIN_MAP_H

#include "formats/recordings/recording.h"
#include "scenario/scenario.h"

typedef enum {
    SOURCE_ABSENT,   /* nothing has its name, so it rests */
    SOURCE_LEFT_OUT, /* it rests because the user says so */
    SOURCE_TIED,
    SOURCE_RECORDED,
} source_kind;

typedef struct {
    int signal; /* -1 for a bit of a bus that nothing drives */
    int bit;    /* from the signal's lowest index */
    bool inverted;
} signal_bit;

typedef struct {
    source_kind kind;
    uint32_t level; /* if it is tied */
    signal_bit bits[RECORDING_VALUE_BITS];
} pin_source;

typedef struct {
    const scenario *s;
    const char *path;
    const recorded_signal *signals;
    int signal_count;
    const char *scope;       /* where alone to look for the pins' names; optional */
    const char *const *maps; /* each "PIN=SIGNAL" */
    int map_count;
    bool with_outputs; /* the digital outputs get their signals too */
} pin_map_request;

typedef struct {
    pin_source pins[AFE_MAX_PINS];
} pin_map;

/* Fails if a name is ambiguous, or if a pin that the others need has no signal. */
bool pin_map_make(const pin_map_request *request, pin_map *made, problem *why);

/* "tb.shp", "tb.clocks[2]" or "tied high", for the caller to free. NULL for a pin that rests. */
char *pin_map_describe(const pin_map_request *request, const pin_map *made, int pin);

bool pin_takes_input(const afe_pin *pin);
bool pin_drives_logic(const afe_pin *pin);

/* Whether the request looks for a signal for this pin. */
bool pin_is_wanted(const pin_map_request *request, const afe_pin *pin);

static inline bool is_pin_recorded(const pin_map *made, int pin) {
    return made->pins[pin].kind == SOURCE_RECORDED;
}

#endif

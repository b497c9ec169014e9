/* Holds a clamp or a black-level window to the sensor's line. Such a window must come often enough,
 * and must keep off the active elements.
 *
 * The AFE passes each pixel that it samples to afe_window_pixel. A source that is no sensor has no
 * active elements, so nothing is reported for it. */
#ifndef AFE_CORE_WINDOW_H
#define AFE_CORE_WINDOW_H

#include "afe/model.h"

/* Where a sample lies in the sensor's lines. */
typedef struct {
    uint32_t line;
    afe_element_kind kind;
} afe_line_place;

static inline afe_line_place afe_place_of(const afe_wave *source) {
    bool is_element = source->indexed && source->element_kind < AFE_RESET_FEEDTHROUGH;
    return (afe_line_place){source->line, is_element ? source->element_kind : AFE_NO_ELEMENT};
}

/* What a window did in one pixel. */
typedef enum {
    AFE_WINDOW_IDLE,
    AFE_WINDOW_HELD,   /* it covered the pixel */
    AFE_WINDOW_PULSED, /* it began anew, as a clamp in every pixel does */
} afe_window_use;

typedef struct {
    const char *pin; /* that controls it, for messages */
    afe_rule_role on_active;

    bool has_come;      /* since the start */
    int lines_without;  /* that have begun since it last came */
    afe_ps unserved_ps; /* when the first of those began */
    int longest_gap;    /* in lines, of those that it has ended */
    int64_t surplus;    /* since it opened: the dummies and the blanking, less the other pixels */
    bool off_black;     /* it has once shut with most of its pixels among those */
    bool on_edge;       /* it has taken black from a transition or trailing element */

    /* Of the line in hand. */
    bool in_line;
    uint32_t line;
    bool reached_active;
    bool covered_active;
    bool every_pixel; /* it has been pulsed in each so far */
    bool reported;
} afe_window;

/* Forgets the past, as the chip takes its start state. */
void afe_window_restart(afe_window *window);

void afe_window_pixel(afe_model *model, afe_window *window, afe_line_place place,
                      afe_window_use use);

/* Reports a window that has never come. */
void afe_window_finish(afe_model *model, afe_window *window);

/* Whether it has stayed away for longer than ever before, as one that has stopped for good would.
 */
static inline bool afe_window_may_have_stopped(const afe_window *window) {
    return window->has_come && window->lines_without > 1 &&
           window->lines_without > window->longest_gap;
}

/* Whether the last line went without it. */
static inline bool afe_window_is_overdue(const afe_window *window) {
    return window->lines_without > window->has_come;
}

#endif

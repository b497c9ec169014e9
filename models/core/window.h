/* Checks an AFE's clamp window or black-level window against the sensor's line. Such a window must
 * come often enough (`clamp_missing`), and must keep off the active elements (`clamp_on_active`,
 * `black_on_active`).
 *
 * Each analog input has an afe_window for its clamp, and the model has one for its black-level
 * loop. The owner sets `pin` and `on_active`, and passes each pixel that it samples to
 * afe_window_pixel. afe_start restarts the black window, and afe_finish finishes all of them. A
 * source that is no sensor has no active elements, so nothing is reported for it.
 *
 * This code only checks. The clamp's effect on the voltage is in analog/input.h, each part has its
 * own black-level loop, and the rules' table rows are in core/line_rules.h. */
#ifndef AFE_CORE_WINDOW_H
#define AFE_CORE_WINDOW_H

#include "afe/model.h"

/* Where a sample lies in the sensor's lines. */
typedef struct {
    uint32_t line;
    afe_element_kind kind;
} afe_line_place;

/* The place of a sample that is taken from this wave. A reset level counts as no element. */
static inline afe_line_place afe_place_of(const afe_wave *source) {
    bool is_element = source->indexed && source->element_kind < AFE_RESET_FEEDTHROUGH;
    return (afe_line_place){source->line, is_element ? source->element_kind : AFE_NO_ELEMENT};
}

/* What a window did in one pixel. */
typedef enum {
    AFE_WINDOW_IDLE,   /* it stayed shut */
    AFE_WINDOW_HELD,   /* it was open over the pixel */
    AFE_WINDOW_PULSED, /* it opened anew, as a pixel clamp does in every pixel */
} afe_window_use;

typedef struct {
    const char *pin;         /* the pin or field that controls the window, for messages */
    afe_rule_role on_active; /* the rule that breaks if the window covers active elements */

    bool has_come;      /* the window has opened since the start */
    int lines_without;  /* lines whose active elements have begun since it was last open */
    afe_ps unserved_ps; /* when the first of those lines began */
    int longest_gap;    /* the highest `lines_without` after which the window did come */
    int64_t surplus;    /* in this opening: pixels on dummies or blanking, less all other pixels */
    bool off_black;     /* some opening has lain mostly on dummies or blanking */
    bool on_edge;       /* the black window has covered a transition or trailing element */

    /* The state of the current line. */
    bool in_line; /* `line` is valid */
    uint32_t line;
    bool reached_active; /* an active element has been sampled */
    bool covered_active; /* the window was open on an active element */
    bool every_pixel;    /* the window has been pulsed in every pixel so far */
    bool reported;       /* `on_active` has been reported for this line */
} afe_window;

/* Clears all but `pin` and `on_active`. It is for when the chip takes its start state. */
void afe_window_restart(afe_window *window);

/* Notes what the window did during one sampled pixel, and reports any rule that this breaks. */
void afe_window_pixel(afe_model *model, afe_window *window, afe_line_place place,
                      afe_window_use use);

/* At the end of a scan, reports a window that never came, even if the scan was too short to pass
 * the limit of `clamp_missing`. */
void afe_window_finish(afe_model *model, afe_window *window);

/* Whether the window has now been absent for more lines than ever before, and so may have stopped
 * for good. */
static inline bool afe_window_may_have_stopped(const afe_window *window) {
    return window->has_come && window->lines_without > 1 &&
           window->lines_without > window->longest_gap;
}

/* Whether the last line had no window. */
static inline bool afe_window_is_overdue(const afe_window *window) {
    return window->lines_without > window->has_come;
}

#endif

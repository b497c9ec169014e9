/* Finds how far a clock can move in one direction before the scenario first fails.
 *
 * Plain bisection could jump over a narrow failing range and report its far side. So the search
 * walks outward, and the timing rules' slack bounds each stride: a spacing cannot shrink faster
 * than its clock moves, and a slack that jumps shows that two edges have crossed on the way.
 *
 * The search runs nothing itself. margin.c asks edge_search_next for a distance, runs the scenario
 * there, and reports back with edge_search_passed or edge_search_failed. */
#ifndef SIM_COMMANDS_STUDY_EDGE_SEARCH_H
#define SIM_COMMANDS_STUDY_EDGE_SEARCH_H

#include <jansson.h>
#include <stdbool.h>

/* Distances are in whole steps. The caller sets the first five members, and zeroes the rest. */
typedef struct {
    double step_ns;
    int longest_stride;
    int range; /* the farthest distance to try */

    int good;      /* the farthest distance known to pass with no failure before it */
    json_t *slack; /* result.json's "slack" at `good`; a reference, which the caller releases */
    int stride;    /* 0 at the start */
    int bad;       /* the nearest failure beyond `good`, or 0 */
    int suspect;   /* the nearest pass that may have a failure before it, or 0 */
} edge_search;

/* The next distance to run, or 0 once the search is over. `good` has then reached `range`, or `bad`
 * is the step after `good`. */
int edge_search_next(const edge_search *search);

/* Reports a pass. `slack` is that member of the run's result.json, and stays the caller's. */
void edge_search_passed(edge_search *search, int distance, json_t *slack);

void edge_search_failed(edge_search *search, int distance);

#endif

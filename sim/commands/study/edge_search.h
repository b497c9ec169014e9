/* Finds how far a move can go before the first failure, by asking for one run at a time.
 *
 * Plain bisection could jump a narrow failure and report the far side of it. So the search walks
 * outward, and each rule's slack bounds its stride: a spacing cannot shrink faster than its clock
 * moves, and one that jumps shows that two edges have crossed on the way. */
#ifndef SIM_COMMANDS_STUDY_EDGE_SEARCH_H
#define SIM_COMMANDS_STUDY_EDGE_SEARCH_H

#include <jansson.h>
#include <stdbool.h>

/* Distances are in whole steps. Start from `good`, with `slack` of that run and the limits set. */
typedef struct {
    double step_ns;
    int longest_stride;
    int range;

    int good;
    json_t *slack; /* result.json's, at `good`; the search holds a reference */
    int stride;    /* 0 at the start */
    int bad;       /* the nearest failure beyond `good`, or 0 */
    int suspect;   /* the nearest pass that may have a failure before it, or 0 */
} edge_search;

/* 0 once the search is over. It has then reached `range`, or `bad` is the step after `good`. */
int edge_search_next(const edge_search *search);

void edge_search_passed(edge_search *search, int distance, json_t *slack);
void edge_search_failed(edge_search *search, int distance);

#endif

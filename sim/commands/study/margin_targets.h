/* Lists what timing.shift can move in a scenario: the controller's clocks, the clocks that an AFE's
 * timing generator makes, and the capture point. margin_plan calls this once, and margin.c then
 * measures the margins. */
#ifndef SIM_COMMANDS_STUDY_MARGIN_TARGETS_H
#define SIM_COMMANDS_STUDY_MARGIN_TARGETS_H

#include "commands/study/margin.h"

/* Fills in `targets`, with the capture point last, and returns their number. */
int list_margin_targets(const scenario *s, margin_target targets[MAX_MARGIN_TARGETS]);

#endif

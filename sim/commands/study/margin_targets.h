/* What a scenario's timing.shift can move. */
#ifndef SIM_COMMANDS_STUDY_MARGIN_TARGETS_H
#define SIM_COMMANDS_STUDY_MARGIN_TARGETS_H

#include "commands/study/margin.h"

/* The capture point comes last. Gives how many. */
int list_margin_targets(const scenario *s, margin_target targets[MAX_MARGIN_TARGETS]);

#endif

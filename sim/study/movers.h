/* What a scenario's timing.shift can move. */
#ifndef SIM_STUDY_MOVERS_H
#define SIM_STUDY_MOVERS_H

#include "study/margin.h"

/* The capture point comes last. Gives how many. */
int list_movers(const scenario *s, mover movers[MAX_MOVERS]);

#endif

/* What a scenario's timing.shift can move. */
#ifndef SIM_STUDY_MOVERS_H
#define SIM_STUDY_MOVERS_H

#include "study/margin.h"

/* In the order in which they are centred, which has the capture point last. Gives how many. */
int list_movers(const scenario *s, mover movers[MAX_MOVERS]);

#endif

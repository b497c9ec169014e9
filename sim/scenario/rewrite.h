/* Changes one value in a user's scenario, and leaves every other byte as it is. */
#ifndef SIM_SCENARIO_REWRITE_H
#define SIM_SCENARIO_REWRITE_H

#include "scenario/document.h"

/* The scalar comes from a file, and both texts are plain ASCII words. */
bool rewrite_scalar(const node *value, const char *text, problem *why);

#endif

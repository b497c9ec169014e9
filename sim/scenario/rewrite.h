/* Changes one value in a user's scenario file, and leaves every other byte as it is, so comments
 * and layout survive. check/stored.c uses it to record a new digest for --accept. It cannot add a
 * key, and does not update the document in memory. */
#ifndef SIM_SCENARIO_REWRITE_H
#define SIM_SCENARIO_REWRITE_H

#include "scenario/document.h"

/* Replaces the scalar's text with `text`, in the file that the scalar was read from. Both texts
 * must be plain ASCII words. Fails, with the file unchanged, unless the value is on its key's
 * line. */
bool rewrite_scalar(const node *value, const char *text, problem *why);

#endif

/* Writes one part's wrapper for each host, from its pin table. */
#ifndef SIM_HOSTS_WRAPPERS_WRAPPERS_H
#define SIM_HOSTS_WRAPPERS_WRAPPERS_H

#include <stdio.h>

#include "afe/part.h"

/* `name` is the part's, as an identifier: tlv990_40. */
void write_systemverilog(FILE *file, const afe_part *part, const char *name);
void write_systemc(FILE *file, const afe_part *part, const char *name);
void write_python(FILE *file, const afe_part *part, const char *name);

#endif

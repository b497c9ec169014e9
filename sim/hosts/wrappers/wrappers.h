/* Generators of the wrappers through which a user's bench instantiates a part: a SystemVerilog
 * module, a SystemC module or a Python class, with a port for each pin in the part's table.
 *
 * main.c calls one of them for every part during the build. A wrapper only connects pins. Its
 * behaviour is in sv/afesim_core.sv, include/afesim/systemc_chip.h or python/afesim/bench.py. */
#ifndef SIM_HOSTS_WRAPPERS_WRAPPERS_H
#define SIM_HOSTS_WRAPPERS_WRAPPERS_H

#include <stdio.h>

#include "afe/part.h"

/* Each writes one part's wrapper. `name` is the part's name as an identifier, such as tlv990_40. */
void write_systemverilog(FILE *file, const afe_part *part, const char *name);
void write_systemc(FILE *file, const afe_part *part, const char *name);
void write_python(FILE *file, const afe_part *part, const char *name);

#endif

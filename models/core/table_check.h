/* Checks that a part's tables and operations are complete and fit together.
 *
 * Shared code relies on roles, rules and operations that the compiler cannot demand, so a gap would
 * otherwise show as a crash somewhere else. tests/models/tables.c runs this on every AFE and
 * sensor.
 *
 * It makes one plan, but runs no chip and does not know the datasheet. So a wrong number, or a rule
 * whose event is never raised, is left to the part's own tests and to tools/coverage. */
#ifndef AFE_CORE_TABLE_CHECK_H
#define AFE_CORE_TABLE_CHECK_H

#include "afe/part.h"

/* Gets one fault in two pieces, such as "an AFE needs the operation" and "calibration". */
typedef void afe_table_fault(void *context, const char *what, const char *name);

/* Both give the number of faults. */
int check_part_tables(const afe_part *part, afe_table_fault *tell, void *context);
int check_sensor_tables(const afe_part *sensor, afe_table_fault *tell, void *context);

#endif

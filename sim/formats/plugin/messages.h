// Included ahead of all Verilated code in a plug-in. A run holds several copies of the design, and
// only one of them may print. None may end the process.
#ifndef SIM_BRIDGES_PLUGIN_MESSAGES_H
#define SIM_BRIDGES_PLUGIN_MESSAGES_H

#include <cstdarg>

int plugin_printf(const char *format, ...) __attribute__((format(printf, 1, 2)));
int plugin_vprintf(const char *format, va_list arguments);

#define VL_PRINTF plugin_printf
#define VL_VPRINTF plugin_vprintf
#define VL_USER_FINISH
#define VL_USER_STOP
#define VL_USER_FATAL

#endif

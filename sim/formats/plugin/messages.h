// Redirects Verilator's printing, and its handlers for $finish, $stop and fatal errors, to the
// functions in plugin.cpp. A run holds several copies of the design: only one of them may print,
// and none may end the process. add_dut.cmake has the compiler include this header ahead of all
// Verilated code in a plug-in, so no source file names it.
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

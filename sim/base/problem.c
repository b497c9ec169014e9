#include "base/problem.h"

#include <stdarg.h>
#include <stdio.h>

bool bad_input(problem *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->text, sizeof why->text, format, arguments);
    va_end(arguments);
    why->status = STATUS_BAD_INPUT;
    return false;
}

bool machine_failed(problem *why, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(why->text, sizeof why->text, format, arguments);
    va_end(arguments);
    why->status = STATUS_MACHINE;
    return false;
}

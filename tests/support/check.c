#include "support/check.h"

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static int checks;
static int failures;
static char current_case[4096];

static bool count(bool ok, const char *file, int line) {
    checks++;
    if (!ok) {
        failures++;
        printf("%s:%d: %s%s", file, line, current_case, *current_case ? ": " : "");
    }
    return ok;
}

bool check_true(bool ok, const char *what, const char *file, int line) {
    if (!count(ok, file, line))
        printf("not true: %s\n", what);
    return ok;
}

bool check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line) {
    bool ok = fabs(got - want) <= tolerance;
    if (!count(ok, file, line))
        printf("%s is %.15g, not %.15g within %g\n", what, got, want, tolerance);
    return ok;
}

bool check_text(const char *got, const char *want, bool whole, const char *file, int line) {
    bool ok = got && (whole ? strcmp(got, want) == 0 : strstr(got, want) != NULL);
    if (!count(ok, file, line))
        printf("\"%s\" %s \"%s\"\n", got ? got : "(null)", whole ? "is not" : "lacks", want);
    return ok;
}

void check_case(const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(current_case, sizeof current_case, format, arguments);
    va_end(arguments);
}

int check_result(void) {
    printf("%d of %d checks failed\n", failures, checks);
    return failures > 0 || checks == 0;
}

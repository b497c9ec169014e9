/* Checks for plain C test programs. A failed check prints its file and line, and the program goes
 * on. Each macro gives whether its check passed, and main ends with `return check_result();`.
 *
 * There is no runner and there are no fixtures: main calls each test, and CTest runs the programs.
 * For a model see support/jig.h, and for files support/scratch.h. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQ(got, want) check_near((double)(got), (double)(want), 0, #got, __FILE__, __LINE__)
#define CHECK_NEAR(got, want, tolerance)                                                           \
    check_near((double)(got), (double)(want), (tolerance), #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, want) check_text((got), (want), true, __FILE__, __LINE__)
#define CHECK_HAS(text, piece) check_text((text), (piece), false, __FILE__, __LINE__)

/* What the macros call. CHECK_EQ compares as doubles, CHECK_TEXT wants the whole text, and
 * CHECK_HAS only a piece of it. */
bool check_true(bool ok, const char *what, const char *file, int line);
bool check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line);
bool check_text(const char *got, const char *want, bool whole, const char *file, int line);

/* Names the case, such as a table's row, that the following checks are about. Failures print it. */
void check_case(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* Prints the count of failures, and gives main's exit status. A program that checked nothing has
 * failed. */
int check_result(void);

#endif

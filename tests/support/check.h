/* Checks for plain C test programs. A failed one prints its place, and the program goes on. */
#ifndef TESTS_CHECK_H
#define TESTS_CHECK_H

#include <stdbool.h>

#define CHECK(condition) check_true((condition), #condition, __FILE__, __LINE__)
#define CHECK_EQ(got, want) check_near((double)(got), (double)(want), 0, #got, __FILE__, __LINE__)
#define CHECK_NEAR(got, want, tolerance)                                                           \
    check_near((double)(got), (double)(want), (tolerance), #got, __FILE__, __LINE__)
#define CHECK_TEXT(got, want) check_text((got), (want), true, __FILE__, __LINE__)
#define CHECK_HAS(text, piece) check_text((text), (piece), false, __FILE__, __LINE__)

bool check_true(bool ok, const char *what, const char *file, int line);
bool check_near(double got, double want, double tolerance, const char *what, const char *file,
                int line);
bool check_text(const char *got, const char *want, bool whole, const char *file, int line);

/* Names the row of a table that the following checks are about. */
void check_case(const char *format, ...) __attribute__((format(printf, 1, 2)));

/* What main returns. A program that checked nothing has failed. */
int check_result(void);

#endif

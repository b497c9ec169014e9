/* Writes a page that stands alone: no scripts, and nothing to fetch.
 *
 * All text is escaped, except the format of html_printf. Errors stay in the stream, for
 * output_commit to find. */
#ifndef SIM_FORMATS_PAGES_HTML_H
#define SIM_FORMATS_PAGES_HTML_H

#include <stdint.h>
#include <stdio.h>

#define HTML_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

/* Every page ends with this and the version. */
#define HTML_FOOTER "<footer>afesim "

typedef enum { TONE_PLAIN, TONE_GOOD, TONE_WARNING, TONE_BAD } tone;

void html_begin(FILE *page, const char *title);
void html_end(FILE *page);

/* Safe in an element and in a quoted attribute, of HTML or XML. What is not UTF-8, or is a control
 * character, becomes U+FFFD. */
void html_text(FILE *page, const char *text);

/* The format is markup, and each %s is escaped. It knows %s, %%, and %d, %f and %g with their
 * flags and precision. */
void html_printf(FILE *page, const char *markup, ...) HTML_FORMAT(2);

/* In these the whole result is text. */
void html_verdict(FILE *page, tone how, const char *word, const char *format, ...) HTML_FORMAT(4);
void html_heading(FILE *page, const char *format, ...) HTML_FORMAT(2);
void html_paragraph(FILE *page, tone how, const char *format, ...) HTML_FORMAT(3);
void html_code(FILE *page, const char *text);

/* The headings end with NULL. A row's cells stand between html_row and the next one, or the end. */
void html_table(FILE *page, const char *const *headings);
void html_row(FILE *page);
void html_cell(FILE *page, tone how, const char *format, ...) HTML_FORMAT(3);
void html_table_end(FILE *page);

/* What stands between these is laid side by side where the window is wide enough. */
void html_columns(FILE *page);
void html_columns_end(FILE *page);

/* Three bytes for each pixel, row by row. It is stretched to the page's width and this height. */
void html_picture(FILE *page, const uint8_t *rgb, int width, int height, int shown_height,
                  const char *caption);

#endif

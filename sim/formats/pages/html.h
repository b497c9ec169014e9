/* Writes a self-contained HTML report: no scripts, and nothing to fetch. Call html_begin, write the
 * content from top to bottom, and call html_end. All text is escaped, except the format of
 * html_printf.
 *
 * The caller owns the stream, which usually comes from formats/output.h. Write errors stay in the
 * stream, for output_commit to find. Charts are drawn by chart.h, and each page's content is
 * written in sim/check or sim/commands. */
#ifndef SIM_FORMATS_PAGES_HTML_H
#define SIM_FORMATS_PAGES_HTML_H

#include <stdint.h>
#include <stdio.h>

#define HTML_FORMAT(position) __attribute__((format(printf, position, (position) + 1)))

/* Every page ends with this and the version, by which cli/stale.c recognises a page of ours. */
#define HTML_FOOTER "<footer>afesim "

/* The colour of a piece of text: the default, green, amber or red. */
typedef enum { TONE_PLAIN, TONE_GOOD, TONE_WARNING, TONE_BAD } tone;

void html_begin(FILE *page, const char *title);
void html_end(FILE *page);

/* Writes text escaped for an element or a quoted attribute, of HTML or XML. Invalid UTF-8, and
 * control characters other than tab and newline, become U+FFFD. */
void html_text(FILE *page, const char *text);

/* Writes the format as markup, and escapes each %s argument. It supports only %s, %%, and %d, %f
 * and %g with their flags and precision. */
void html_printf(FILE *page, const char *markup, ...) HTML_FORMAT(2);

/* Each of these four writes one element, and escapes its whole text, the format included. A verdict
 * is a coloured badge with `word`, followed by the text. */
void html_verdict(FILE *page, tone how, const char *word, const char *format, ...) HTML_FORMAT(4);
void html_heading(FILE *page, const char *format, ...) HTML_FORMAT(2);
void html_paragraph(FILE *page, tone how, const char *format, ...) HTML_FORMAT(3);
void html_code(FILE *page, const char *text);

/* Begins a table with a NULL-terminated list of headings. For each row, call html_row and then
 * html_cell for each cell. Finish with html_table_end. */
void html_table(FILE *page, const char *const *headings);
void html_row(FILE *page);
void html_cell(FILE *page, tone how, const char *format, ...) HTML_FORMAT(3);
void html_table_end(FILE *page);

/* Elements between these two calls are laid side by side if the window is wide enough. */
void html_columns(FILE *page);
void html_columns_end(FILE *page);

/* Embeds a picture as PNG. `rgb` has three bytes for each pixel, row by row. The picture is
 * stretched to the page's width and to `shown_height` pixels. */
void html_picture(FILE *page, const uint8_t *rgb, int width, int height, int shown_height,
                  const char *caption);

#endif

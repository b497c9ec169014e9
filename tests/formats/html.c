/* Pages keep text as text, and charts put values where their axes say. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "formats/pages/chart.h"
#include "support/check.h"

static char *written;
static size_t written_size;

static FILE *fresh_page(void) {
    free(written);
    return open_memstream(&written, &written_size);
}

static void test_escaping(void) {
    FILE *page = fresh_page();
    html_printf(page, "<i>%s</i> %+.1f%% %03d", "<b a=\"1\" c='2'>&%d", 2.25, 7);
    fclose(page);
    CHECK_TEXT(written, "<i>&lt;b a=&quot;1&quot; c=&#39;2&#39;&gt;&amp;%d</i> +2.2% 007");

    page = fresh_page();
    html_text(page, "\u00b5 \u20ac \U0001F600 \x1b \xff \xc0\xbc \xed\xa0\x80 \xe2<");
    fclose(page);
    CHECK_TEXT(written, "\u00b5 \u20ac \U0001F600 \uFFFD \uFFFD \uFFFD\uFFFD \uFFFD\uFFFD\uFFFD "
                        "\uFFFD&lt;");

    page = fresh_page();
    html_begin(page, "<x>");
    html_verdict(page, TONE_BAD, "<x>", "%s", "<x>");
    html_heading(page, "<x>");
    html_paragraph(page, TONE_PLAIN, "<x>");
    html_code(page, "<x>");
    html_table(page, (const char *[]){"<x>", NULL});
    html_row(page);
    html_cell(page, TONE_GOOD, "<x>");
    html_table_end(page);
    html_picture(page, (const uint8_t[]){1, 2, 3}, 1, 1, 10, "<x>");
    chart_curves(page, (chart){"<x>", {"<x>"}, {"<x>"}}, &(chart_series){"<x>"}, 1);
    html_end(page);
    fclose(page);
    CHECK(!strstr(written, "<x>"));
    CHECK_HAS(written, "base64,iVBORw0KGgoAAAANSUhEUgAAAAEAAAAB");
}

/* The plotting area of this frame reaches from 64 to 264 across, and from 126 up to 26. */
static void test_places(void) {
    chart frame = {.y = {.low = 1, .high = 100, .logarithmic = true}, .width = 282, .height = 168};
    FILE *page = fresh_page();
    chart_curves(page, frame, &(chart_series){.y = (double[]){1, 10, NAN, 100, 1}, .count = 5}, 1);
    chart_histogram(page, frame, (double[]){0, 10}, 2, 0, 5);
    fclose(page);
    CHECK_HAS(written, "d=\"M64.0 126.0L114.0 76.0M214.0 26.0L264.0 126.0\"");
    CHECK_HAS(written, "x=\"164.00\" y=\"76.00\" width=\"100.00\" height=\"50.00\"");

    page = fresh_page();
    chart_curves(page, (chart){0}, &(chart_series){.y = (double[]){5}, .count = 1}, 1);
    fclose(page);
    CHECK_HAS(written, "<title>0, 5</title>");
    CHECK(!strstr(written, "nan"));
}

int main(void) {
    test_escaping();
    test_places();
    free(written);
    return check_result();
}

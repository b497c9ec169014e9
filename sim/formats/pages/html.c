#include "formats/pages/html.h"

#include <assert.h>
#include <png.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"

static const char *const tone_classes[] = {"plain", "good", "warning", "bad"};

static const char style[] =
    "body{font:15px/1.45 system-ui,sans-serif;color:#1c2430;background:#fff;max-width:1040px;"
    "margin:0 auto;padding:20px 24px;overflow-wrap:anywhere}\n"
    "h1{font-size:24px;margin:0 0 10px}\n"
    "h2{font-size:18px;margin:24px 0 8px;border-bottom:1px solid #dde2e8}\n"
    "p{margin:6px 0}\n"
    "pre{background:#f3f5f8;padding:8px 12px;border-radius:4px;white-space:pre-wrap;"
    "font-size:13px;margin:8px 0}\n"
    ".scroll{overflow-x:auto}\n"
    "table{border-collapse:collapse;font-size:14px;font-variant-numeric:tabular-nums}\n"
    "th,td{text-align:left;vertical-align:top;padding:3px 16px 3px 0;overflow-wrap:normal;"
    "border-bottom:1px solid #e8ebef}\n"
    "th,td.short{white-space:nowrap}\n"
    ".good{color:#146c38}.warning{color:#935800}.bad{color:#b3261e}td.bad{font-weight:600}\n"
    ".verdict b{color:#fff;background:#556070;padding:3px 12px;border-radius:4px;"
    "margin-right:8px}\n"
    ".verdict b.good{background:#1a7f44}.verdict b.warning{background:#a86500}"
    ".verdict b.bad{background:#b3261e}\n"
    ".columns{display:flex;flex-wrap:wrap;gap:0 16px}.columns>*{flex:1 1 400px;min-width:0}\n"
    "figure{margin:10px 0}figcaption,footer{color:#556070;font-size:13px}footer{margin-top:28px}\n"
    "img{width:100%;image-rendering:pixelated;display:block;outline:1px solid #dde2e8}\n"
    "svg{width:100%;display:block;font-size:12px}svg text{fill:#1c2430}\n";

void html_begin(FILE *page, const char *title) {
    html_printf(page,
                "<!DOCTYPE html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\"/>\n"
                "<meta name=\"viewport\" content=\"width=device-width,initial-scale=1\"/>\n"
                "<title>%s</title>\n<style>\n",
                title);
    fputs(style, page);
    html_printf(page, "</style>\n</head>\n<body>\n<h1>%s</h1>\n", title);
}

void html_end(FILE *page) {
    fputs(HTML_FOOTER AFESIM_VERSION "</footer>\n</body>\n</html>\n", page);
}

/* The length in bytes of the first character, or 0 unless XML allows that character and it is in
 * its shortest UTF-8 form. */
static int character_length(const unsigned char *text) {
    static const uint32_t lowest[] = {[2] = 0xA0, [3] = 0x800, [4] = 0x10000};
    if (*text < 0x80)
        return (*text >= ' ' && *text != 0x7F) || *text == '\n' || *text == '\t';
    int length = *text < 0xC0 || *text >= 0xF8 ? 0 : *text < 0xE0 ? 2 : *text < 0xF0 ? 3 : 4;
    uint32_t code = *text & 0x7Fu >> length;
    for (int i = 1; i < length; i++) {
        if ((text[i] & 0xC0) != 0x80)
            return 0;
        code = code << 6 | (text[i] & 0x3Fu);
    }
    bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
    return code < lowest[length] || code > 0x10FFFF || reserved ? 0 : length;
}

void html_text(FILE *page, const char *text) {
    static const char special[] = "&<>\"'";
    static const char *const entities[] = {"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"};
    while (*text) {
        int length = character_length((const unsigned char *)text);
        const char *found = strchr(special, *text);
        if (found)
            fputs(entities[found - special], page);
        else if (length)
            fwrite(text, 1, (size_t)length, page);
        else
            fputs("\uFFFD", page);
        text += length ? length : 1;
    }
}

void html_printf(FILE *page, const char *markup, ...) {
    va_list values;
    va_start(values, markup);
    for (; *markup; markup++) {
        if (*markup != '%' || *++markup == '%') {
            fputc(*markup, page);
            continue;
        }
        int flags = (int)strspn(markup, "+-0123456789.");
        char conversion[16];
        snprintf(conversion, sizeof conversion, "%%%.*s", flags + 1, markup);
        markup += flags;
        assert(*markup && strchr("sdfg", *markup));
        if (*markup == 's')
            html_text(page, va_arg(values, const char *));
        else if (*markup == 'd')
            fprintf(page, conversion, va_arg(values, int)); // NOLINT(bugprone-branch-clone)
        else
            fprintf(page, conversion, va_arg(values, double));
    }
    va_end(values);
}

static char *formatted(const char *format, va_list values) {
    char *text = NULL;
    size_t size = 0;
    FILE *stream = must_have(open_memstream(&text, &size));
    vfprintf(stream, format, values);
    fclose(stream);
    return must_have(text);
}

#define FORMAT_INTO(text, format)                                                                  \
    va_list values;                                                                                \
    va_start(values, format);                                                                      \
    (text) = formatted(format, values);                                                            \
    va_end(values)

void html_verdict(FILE *page, tone how, const char *word, const char *format, ...) {
    char *text;
    FORMAT_INTO(text, format);
    html_printf(page, "<p class=\"verdict\"><b class=\"%s\">%s</b> %s</p>\n", tone_classes[how],
                word, text);
    free(text);
}

void html_heading(FILE *page, const char *format, ...) {
    char *text;
    FORMAT_INTO(text, format);
    html_printf(page, "<h2>%s</h2>\n", text);
    free(text);
}

void html_paragraph(FILE *page, tone how, const char *format, ...) {
    char *text;
    FORMAT_INTO(text, format);
    html_printf(page, "<p class=\"%s\">%s</p>\n", tone_classes[how], text);
    free(text);
}

void html_code(FILE *page, const char *text) {
    html_printf(page, "<pre>%s</pre>\n", text);
}

void html_table(FILE *page, const char *const *headings) {
    fputs("<div class=\"scroll\"><table>\n<tr>", page);
    for (; *headings; headings++)
        html_printf(page, "<th>%s</th>", *headings);
}

void html_row(FILE *page) {
    fputs("</tr>\n<tr>", page);
}

void html_cell(FILE *page, tone how, const char *format, ...) {
    enum { UNBROKEN = 20 };
    char *text;
    FORMAT_INTO(text, format);
    html_printf(page, "<td class=\"%s%s\">%s</td>", tone_classes[how],
                strlen(text) <= UNBROKEN ? " short" : "", text);
    free(text);
}

void html_table_end(FILE *page) {
    fputs("</tr>\n</table></div>\n", page);
}

void html_columns(FILE *page) {
    fputs("<div class=\"columns\">\n", page);
}

void html_columns_end(FILE *page) {
    fputs("</div>\n", page);
}

static void write_base64(FILE *page, const uint8_t *bytes, size_t count) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    for (size_t at = 0; at < count; at += 3) {
        uint32_t group = 0;
        for (size_t i = at; i < at + 3; i++)
            group = group << 8 | (i < count ? bytes[i] : 0u);
        for (size_t i = 0; i < 4; i++)
            fputc(at + i <= count ? digits[group >> (18 - 6 * i) & 63] : '=', page);
    }
}

void html_picture(FILE *page, const uint8_t *rgb, int width, int height, int shown_height,
                  const char *caption) {
    png_image image = {.version = PNG_IMAGE_VERSION,
                       .width = (png_uint_32)width,
                       .height = (png_uint_32)height,
                       .format = PNG_FORMAT_RGB,
                       .flags = PNG_IMAGE_FLAG_FAST};
    png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
    uint8_t *png = NEW(uint8_t, size);
    /* With room for the worst case, only a lack of memory can make this fail. */
    must_have(png_image_write_to_memory(&image, png, &size, 0, rgb, 0, NULL) ? png : NULL);
    html_printf(page, "<figure><img alt=\"%s\" height=\"%d\" src=\"data:image/png;base64,", caption,
                shown_height);
    write_base64(page, png, size);
    html_printf(page, "\"/>\n<figcaption>%s</figcaption></figure>\n", caption);
    free(png);
}

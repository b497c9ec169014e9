/* Reads the headers that are particular to one maker of oscilloscopes: GW Instek, Yokogawa, Rohde &
 * Schwarz and Hantek. */
#include <math.h>
#include <stdlib.h>
#include <strings.h>

#include "base/memory.h"
#include "formats/captures/capture_survey.h"
#include "formats/output.h"

/* A unit that is stated but not known must not pass for volts. */
static stated_unit unit_named(const char *word) {
    stated_unit unit = parse_unit_word(word);
    return unit.symbol || !*word ? unit : (stated_unit){"unknown", 0};
}

/* A setting's value for one channel, where a single value stands for all. */
static const char *value_for(survey *s, const char *key, int channel) {
    setting found;
    read_setting(s, key, &found);
    return cell_at(&found.values, found.values.count == 1 ? 0 : channel);
}

/* The number in a cell, or NaN if there is none. */
static double scaled_number_in(const char *text, int exponent) {
    cell_number number;
    bool found = *text && parse_cell(text, exponent, &number) && fabs(number.value) < OVERLOAD;
    return found ? number.value : NAN;
}

static double number_in(const char *text) {
    return scaled_number_in(text, 0);
}

static void add_channel(survey *s, int cell, const char *name, stated_unit unit) {
    s->layout->role[cell] = ROLE_VALUE;
    s->layout->exponent[cell] = unit.exponent;
    add_column(s->layout, name, name, unit.symbol);
}

static bool check_over_time(survey *s, const char *key, stated_unit *unit) {
    setting found;
    read_setting(s, key, &found);
    *unit = unit_named(cell_at(&found.values, 0));
    for (int i = 0; i < found.values.count; i++) {
        stated_unit other = unit_named(found.values.text[i]);
        if (other.symbol && !is_in(other, "s"))
            return refuse_line(s, found.line,
                               "runs over '%.40s', which is not time; export a waveform over time",
                               found.values.text[i]);
        if (other.exponent != unit->exponent)
            return refuse_line(
                s, found.line,
                "the channels have different units of time; export them one to a file");
    }
    return true;
}

/* GW Instek: each setting is repeated for each channel, and "Waveform Data" ends the header. In
 * Detail mode a channel has a time and a value. In Fast mode, and on models that state no mode, it
 * has a screen code alone. */

bool find_gw_instek_data(survey *s) {
    setting marker;
    setting source;
    s->data = 0;
    if (!read_setting(s, "Waveform Data", &marker) || !read_setting(s, "Source", &source) ||
        !source.values.count || source.line > marker.line)
        return false;
    int next = marker.line + 1;
    while (next < s->head->count && is_blank(s->head->lines[next]))
        next++;
    bool found = find_data_below(s, marker.line, source.delimiter) && s->data == next;
    s->may_start_blank = found;
    return found;
}

static int gw_instek_channels(survey *s) {
    setting source;
    read_setting(s, "Source", &source);
    return source.values.count;
}

bool fits_gw_instek(survey *s) {
    int cell[CAPTURE_MAX_CELLS];
    int count = filled_cells(s, cell);
    return count == gw_instek_channels(s) || count == 2 * gw_instek_channels(s) ||
           strcasecmp(value_for(s, "Mode", 0), "Fast") == 0;
}

/* "Horizontal Position" is the time of the middle of the record. */
static void find_gw_instek_start(survey *s, int exponent) {
    double length = number_in(value_for(s, "Memory Length", 0));
    read_times(s, "Sampling Period", exponent, &s->intervals_s);
    if (!(length > 0) || !s->intervals_s.count)
        return;
    read_times(s, "Horizontal Position", exponent, &s->starts_s);
    for (int i = 0; i < s->starts_s.count; i++)
        s->starts_s.value[i] -= length / 2 * s->intervals_s.value[i < s->intervals_s.count ? i : 0];
}

static void add_gw_instek_codes(survey *s, int cell, int channel) {
    stated_unit unit = unit_named(value_for(s, "Vertical Units", channel));
    double division = scaled_number_in(value_for(s, "Vertical Scale", channel), unit.exponent);
    bool codes = !strcasecmp(value_for(s, "Mode", channel), "Fast") || trend_of(s, cell).whole;
    if (codes && division > 0)
        s->layout->division[cell] = division;
    if (codes)
        unit = (stated_unit){division > 0 ? unit.symbol : "code", 0};
    add_channel(s, cell, value_for(s, "Source", channel), unit);
}

bool assign_gw_instek(survey *s) {
    int cell[CAPTURE_MAX_CELLS];
    int count = filled_cells(s, cell);
    int channels = gw_instek_channels(s);
    const char *mode = value_for(s, "Mode", 0);
    bool fast = !strcasecmp(mode, "Fast") || (count == channels && strcasecmp(mode, "Detail") != 0);
    stated_unit time;
    if (!check_over_time(s, "Horizontal Units", &time))
        return false;
    if (count != (fast ? channels : 2 * channels))
        return refuse_line(s, s->data, "has %d numbers, where %d channels in %s mode have %d",
                           count, channels, fast ? "Fast" : "Detail",
                           fast ? channels : 2 * channels);
    find_gw_instek_start(s, time.exponent);
    for (int i = 0; i < count; i++) {
        if (fast)
            add_gw_instek_codes(s, cell[i], i);
        else if (i % 2)
            add_channel(s, cell[i], value_for(s, "Source", i / 2),
                        unit_named(value_for(s, "Vertical Units", i / 2)));
        else if (!assign_time_in(s, cell[i], "", time))
            return false;
    }
    return true;
}

/* Yokogawa: each setting has a value above each trace. Below the keys, the first cell of a row is
 * empty, or holds time if that was saved too. */

bool find_yokogawa_data(survey *s) {
    setting names;
    setting resolution;
    s->data = 0;
    return read_setting(s, "TraceName", &names) && names.values.count &&
           read_setting(s, "HResolution", &resolution) &&
           find_data_below(s, resolution.line, names.delimiter);
}

bool assign_yokogawa(survey *s) {
    capture_layout *layout = s->layout;
    setting names;
    setting units;
    stated_unit time;
    read_setting(s, "TraceName", &names);
    read_setting(s, "VUnit", &units);
    if (!check_over_time(s, "HUnit", &time))
        return false;
    int first = layout->cell_count - names.values.count;
    if (first != 1 && (first != 0 || !s->filled[0]))
        return refuse_line(s, s->data, "has %d cells, but 'TraceName' names %d traces",
                           layout->cell_count, names.values.count);
    if (first && s->filled[0] && !assign_time_in(s, 0, "", time))
        return false;
    if (!layout->has_time && number_in(value_for(s, "BlockNumber", 0)) > 1)
        return refuse_line(
            s, s->data, "'BlockNumber' says that several records follow; export one acquisition");
    for (int i = 0; i < names.values.count; i++)
        add_channel(s, first + i, names.values.text[i], unit_named(cell_at(&units.values, i)));
    read_times(s, "HResolution", time.exponent, &s->intervals_s);
    read_times(s, "HOffset", time.exponent, &s->starts_s);
    return true;
}

/* Rohde & Schwarz: NAME.Wfm.csv has the numbers, and NAME.csv lines such as "XStart:-5e-8:". */

/* Loads the side file. The numbers may have been copied without it, so a failure is not
 * reported. */
static bool read_lines_of(survey *s, const char *path) {
    problem ignored;
    capture_input input = {.path = path};
    input.file = lines_open(path, CAPTURE_MAX_MIB, CAPTURE_MAX_LINES, &ignored);
    s->side_file.input = &input;
    bool ok = input.file && read_head(&s->side_file, CAPTURE_MAX_HEADER_LINES, &ignored);
    s->side_file.input = NULL;
    lines_close(input.file);
    return ok;
}

void read_side_file(survey *s) {
    const char *path = s->head->input->path;
    if (!has_extension(path, ".Wfm.csv") || s->data)
        return;
    int stem = (int)(strlen(path) - strlen(".Wfm.csv"));
    const char *beside = ARENA_TEXT(&s->pool, "%.*s%s", stem, path, path + stem + strlen(".Wfm"));
    if (!read_lines_of(s, beside))
        return;
    s->settings = &s->side_file;
    double rows = number_in(value_for(s, "SignalHardwareRecordLength", 0));
    if (rows >= 1 && rows <= CAPTURE_MAX_LINES)
        s->layout->stated_rows = (int64_t)rows;
}

/* Hantek: "#voltbase=1000000(uV)" gives the size of a division. Most models write millivolts and
 * some write volts, and neither says which. The step of one converter code tells them apart: it is
 * 40 times the volts of a division in the first case, and 0.04 times in the second. */

static const char *find_voltbase(const survey *s) {
    for (int line = 0; line < s->data; line++)
        for (const char *text = s->head->lines[line]; (text = strchr(text, '#')); text++)
            if (strncasecmp(text, "#voltbase=", 10) == 0)
                return text + 10;
    return NULL;
}

static bool has_hantek_millivolts(survey *s, int cell) {
    const char *division_uv = find_voltbase(s);
    if (!division_uv)
        return false;
    double half_code_mv = strtod(division_uv, NULL) / 1e3 / CODES_PER_DIVISION / 2;
    double last = 0;
    for (const cells *row = s->rows; row < s->rows + s->row_count; row++) {
        double value = number_in(cell_at(row, cell));
        if (value != last && fabs(value - last) < half_code_mv)
            return false;
        last = value;
    }
    return true;
}

stated_unit unit_in_header(survey *s, int cell) {
    if (s->settings != s->head)
        return strstr(value_for(s, "SignalFormat", 0), "INT")
                   ? (stated_unit){"code", 0}
                   : parse_unit_word(value_for(s, "BaseUnit", 0));
    if (!s->head->input->options.scaled && has_hantek_millivolts(s, cell)) {
        add_capture_note(s->head->input,
                         "the values are taken for millivolts, as Hantek writes them under "
                         "'#voltbase'; with a 'scale', they are taken as they stand");
        return (stated_unit){"V", -3};
    }
    if (s->data && !s->layout->has_time && !strcasecmp(value_for(s, "Mode", 0), "Fast"))
        return (stated_unit){"code", 0}; /* an incomplete GW Instek header */
    bool alone = s->data && !s->layout->has_time && s->layout->cell_count == 1;
    return parse_unit_word(alone ? value_for(s, "Units", 0) : "");
}

const char *name_in_header(survey *s) {
    if (s->layout->has_time || s->layout->cell_count != 1)
        return "";
    if (s->settings != s->head)
        return value_for(s, "Source", 0);
    return s->data ? value_for(s, "Channel", 0) : "";
}

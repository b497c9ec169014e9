/* Reads the body of a value change dump (IEEE 1364, clause 18): time stamps and value changes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "formats/recordings/logic_digits.h"
#include "formats/recordings/vcd_reader.h"

#define REFUSE(...) source_refuse(reader->source, why, __VA_ARGS__)

static bool open_vcd(recording_reader *reader, problem *why) {
    reader->format_state = NEW(vcd_state, 1);
    return vcd_read_declarations(reader, why);
}

static void close_vcd(void *format_state) {
    vcd_state *vcd = format_state;
    text_index_free(&vcd->net_by_code);
    free(vcd);
}

static bool read_time(recording_reader *reader, const char *word, problem *why) {
    vcd_state *vcd = reader->format_state;
    const char *c = word + 1;
    uint64_t ticks = 0;
    bool overflow = false;
    for (; *c >= '0' && *c <= '9'; c++)
        overflow |= __builtin_mul_overflow(ticks, 10, &ticks) ||
                    __builtin_add_overflow(ticks, *c - '0', &ticks);
    if (c == word + 1 || (*c && (*c != '.' || c[1 + strspn(c + 1, "0")])))
        return REFUSE("'%.40s' is not a time stamp: # and a whole number", word);
    afe_ps time_ps;
    if (overflow || !time_of_ticks(reader->tick, ticks, &time_ps))
        return REFUSE("the time '%.40s' is beyond the limit of 46 days or 2^64 ticks", word);
    if (ticks < vcd->ticks)
        return REFUSE("time runs backwards, from #%llu to %.40s", (unsigned long long)vcd->ticks,
                      word);
    vcd->ticks = ticks;
    reader->progress.time_ps = time_ps;
    return true;
}

/* Finds the value's net by its identifier code, and checks the width. If `code` is NULL, the code
 * is the next word. */
static bool assign(recording_reader *reader, const char *code, int needed_bits, net_value *value,
                   problem *why) {
    const vcd_state *vcd = reader->format_state;
    size_t length;
    if (!code)
        code = source_next_word(reader->source, &length);
    if (!code)
        return REFUSE("the file ends in the middle of a value change");
    value->net = text_index_find(&vcd->net_by_code, code);
    if (value->net < 0)
        return REFUSE("no $var declares the code '%.40s'", code);
    int width = reader->table.nets[value->net].width;
    if (width && needed_bits > width)
        return REFUSE("a value of %d bits for '%.200s', which has %d", needed_bits,
                      table_net_path(&reader->table, value->net), width);
    reader->progress.changes++;
    return true;
}

static bool read_value(recording_reader *reader, const char *word, size_t length, net_value *value,
                       problem *why) {
    vcd_state *vcd = reader->format_state;
    *value = (net_value){.digits = vcd->digits, .length = 1, .real = NAN};
    if (is_logic_digit(word[0])) {
        vcd->digits[0] = word[0];
        return assign(reader, length > 1 ? word + 1 : NULL, 1, value, why);
    }
    if (word[0] == 'b' || word[0] == 'B') {
        value->length = length - 1;
        memcpy(vcd->digits, word + 1, value->length);
        int needed_bits = digits_needed(value->digits, value->length);
        return needed_bits < 0 ? REFUSE("'%.40s' is not a binary value", word)
                               : assign(reader, NULL, needed_bits, value, why);
    }
    value->digits = "x";
    if (word[0] == 'r' || word[0] == 'R') {
        char *end;
        value->real = strtod(word + 1, &end);
        return *end || length == 1 ? REFUSE("'%.40s' is not a real value such as r1.25", word)
                                   : assign(reader, NULL, 0, value, why);
    }
    if (word[0] == 's' || word[0] == 'S')
        return assign(reader, NULL, 0, value, why);
    return REFUSE("'%.40s' is neither a time stamp nor a value change", word);
}

static bool read_keyword(recording_reader *reader, const char *word, problem *why) {
    if (strcmp(word, "$dumpoff") == 0 && reader->progress.dump_off_ps == AFE_NEVER)
        reader->progress.dump_off_ps = reader->progress.time_ps;
    if (strncmp(word, "$dump", 5) == 0 || strcmp(word, "$end") == 0)
        return true;
    if (strcmp(word, "$var") == 0 || strcmp(word, "$scope") == 0 || strcmp(word, "$timescale") == 0)
        return REFUSE("%s comes after $enddefinitions", word);
    return vcd_skip_section(reader, why);
}

static recording_step next_in_vcd(recording_reader *reader, net_value *value, problem *why) {
    size_t length;
    for (const char *word; (word = source_next_word(reader->source, &length));) {
        if (word[0] != '#' && word[0] != '$')
            return read_value(reader, word, length, value, why) ? RECORDING_CHANGE
                                                                : RECORDING_FAILED;
        if (!(word[0] == '#' ? read_time : read_keyword)(reader, word, why))
            return RECORDING_FAILED;
    }
    return source_failed(reader->source, why) ? RECORDING_FAILED : RECORDING_END;
}

const format_reader vcd_format = {open_vcd, next_in_vcd, close_vcd};

/* The body of a VCD: time stamps and value changes. */
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "recording/vcd_reader.h"

#define REFUSE(...) words_refuse(reader->words, why, __VA_ARGS__)

recording_reader *recording_open(const char *path, const recording_options *options, problem *why) {
    (void)options;
    word_source *words = words_open(path, why);
    if (!words)
        return NULL;
    recording_reader *reader = NEW(recording_reader, 1);
    reader->words = words;
    reader->pending_variable = -1;
    reader->progress.dump_off_ps = AFE_NEVER;
    if (!vcd_read_declarations(reader, why)) {
        recording_close(reader);
        return NULL;
    }
    reader->states = NEW(vcd_state, reader->signal_count);
    for (int i = 0; i < reader->signal_count; i++)
        reader->states[i].value = afe_all_x(reader->signals[i].width);
    return reader;
}

void recording_close(recording_reader *reader) {
    if (!reader)
        return;
    words_close(reader->words);
    arena_free(&reader->texts);
    text_index_free(&reader->net_by_code);
    free(reader->nets);
    free(reader->variables);
    free(reader->signals);
    free(reader->states);
    free(reader);
}

const recorded_signal *recording_signals(const recording_reader *reader, int *count) {
    *count = reader->signal_count;
    return reader->signals;
}

void recording_watch(recording_reader *reader, int signal) {
    reader->states[signal].watched = true;
}

recording_progress recording_progress_of(const recording_reader *reader) {
    return reader->progress;
}

static bool read_time(recording_reader *reader, const char *word, problem *why) {
    __extension__ typedef unsigned __int128 wide;
    const char *c = word + 1;
    uint64_t ticks = 0;
    bool overflow = false;
    for (; *c >= '0' && *c <= '9'; c++)
        overflow |= __builtin_mul_overflow(ticks, 10, &ticks) ||
                    __builtin_add_overflow(ticks, *c - '0', &ticks);
    if (c == word + 1 || (*c && (*c != '.' || c[1 + strspn(c + 1, "0")])))
        return REFUSE("'%.40s' is not a time stamp: # and a whole number", word);
    wide time_ps = (wide)ticks * reader->tick_ps;
    if (reader->tick_divisor > 1)
        time_ps = (time_ps + reader->tick_divisor / 2) / reader->tick_divisor;
    if (overflow || time_ps > RECORDING_MAX_TIME_PS)
        return REFUSE("the time '%.40s' is beyond the limit of 46 days or 2^64 ticks", word);
    if (ticks < reader->ticks)
        return REFUSE("time runs backwards, from #%llu to %.40s", (unsigned long long)reader->ticks,
                      word);
    reader->ticks = ticks;
    reader->progress.time_ps = (afe_ps)time_ps;
    return true;
}

/* A digit's `bits` and `unknown`, and a flag so that no digit is 0. */
enum { BIT = 1, UNKNOWN = 2, DIGIT = 4, X = DIGIT | UNKNOWN | BIT, Z = DIGIT | UNKNOWN };
static const unsigned char digits[256] = {
    ['0'] = DIGIT,       ['l'] = DIGIT, ['L'] = DIGIT, ['1'] = DIGIT | BIT, ['h'] = DIGIT | BIT,
    ['H'] = DIGIT | BIT, ['z'] = Z,     ['Z'] = Z,     ['x'] = X,           ['X'] = X,
    ['u'] = X,           ['U'] = X,     ['w'] = X,     ['W'] = X,           ['-'] = X,
};

/* Gives how many bits the value needs, or -1. A short value is filled from the left with 0, or
 * with its first digit if that is X or Z. */
static int parse_logic(const char *text, size_t length, afe_logic *value) {
    unsigned first = digits[(unsigned char)text[0]];
    *value = first == X ? afe_all_x(32) : first == Z ? afe_all_z(32) : afe_known(0);
    size_t fill = 0;
    for (size_t i = 0; i < length; i++) {
        unsigned digit = digits[(unsigned char)text[i]];
        if (!digit)
            return -1;
        fill += fill == i && digit == first && first != (DIGIT | BIT);
        value->bits = value->bits << 1 | (digit & BIT);
        value->unknown = value->unknown << 1 | (digit & UNKNOWN) >> 1;
    }
    return length ? (int)(length - fill) : -1;
}

static bool assign(recording_reader *reader, const char *code, int needed_bits, problem *why) {
    size_t length;
    if (!code)
        code = words_next(reader->words, &length);
    if (!code)
        return REFUSE("the file ends in the middle of a value change");
    int found = text_index_find(&reader->net_by_code, code);
    if (found < 0)
        return REFUSE("no $var declares the code '%.40s'", code);
    const vcd_net *net = &reader->nets[found];
    if (net->width && needed_bits > net->width)
        return REFUSE("a value of %d bits for '%.200s', which has %d", needed_bits,
                      reader->signals[reader->variables[net->first_variable].signal].path,
                      net->width);
    reader->pending_variable = net->first_variable;
    reader->pending_width = net->width;
    reader->progress.changes++;
    return true;
}

static bool read_value(recording_reader *reader, const char *word, size_t length, problem *why) {
    reader->logic = afe_all_x(32);
    reader->real = NAN;
    if (digits[(unsigned char)word[0]]) {
        parse_logic(word, 1, &reader->logic);
        return assign(reader, length > 1 ? word + 1 : NULL, 1, why);
    }
    if (word[0] == 'b' || word[0] == 'B') {
        int needed_bits = parse_logic(word + 1, length - 1, &reader->logic);
        return needed_bits < 0 ? REFUSE("'%.40s' is not a binary value", word)
                               : assign(reader, NULL, needed_bits, why);
    }
    if (word[0] == 'r' || word[0] == 'R') {
        char *end;
        reader->real = strtod(word + 1, &end);
        return *end || length == 1 ? REFUSE("'%.40s' is not a real value such as r1.25", word)
                                   : assign(reader, NULL, 0, why);
    }
    if (word[0] == 's' || word[0] == 'S')
        return assign(reader, NULL, 0, why);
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

/* Hands the pending value to its next variable, and says whether the caller wants to know. */
static bool deliver(recording_reader *reader, recorded_change *change) {
    const vcd_variable *variable = &reader->variables[reader->pending_variable];
    reader->pending_variable = variable->next_variable;
    vcd_state *state = &reader->states[variable->signal];
    if (!state->watched)
        return false;
    int shift = variable->index - reader->signals[variable->signal].low_index;
    if (shift >= RECORDING_VALUE_BITS)
        return false;
    uint32_t mask = afe_mask(reader->pending_width) << shift;
    state->value.bits = (state->value.bits & ~mask) | (reader->logic.bits << shift & mask);
    state->value.unknown = (state->value.unknown & ~mask) | (reader->logic.unknown << shift & mask);
    *change =
        (recorded_change){reader->progress.time_ps, variable->signal, state->value, reader->real};
    return true;
}

recording_step recording_next(recording_reader *reader, recorded_change *change, problem *why) {
    for (;;) {
        while (reader->pending_variable >= 0)
            if (deliver(reader, change))
                return RECORDING_CHANGE;
        size_t length;
        const char *word = words_next(reader->words, &length);
        if (!word)
            return words_failed(reader->words, why) ? RECORDING_FAILED : RECORDING_END;
        bool ok = word[0] == '#'   ? read_time(reader, word, why)
                  : word[0] == '$' ? read_keyword(reader, word, why)
                                   : read_value(reader, word, length, why);
        if (!ok)
            return RECORDING_FAILED;
    }
}

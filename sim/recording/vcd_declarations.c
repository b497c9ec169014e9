/* The head of a VCD: its timescale, scopes and variables. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "recording/vcd_reader.h"

enum { TEXT_BLOCK = 1 << 16 };

typedef struct {
    recorded_signal signal;
    const char *code;
} declaration;

/* Variables are only listed at first, so that a file beyond the limits is refused quickly. */
typedef struct {
    recording_reader *reader;
    problem *why;
    char text[RECORDING_MAX_NAME + 1]; /* of the current section, with single spaces */
    char scope[RECORDING_MAX_NAME + 1];
    size_t scope_length[RECORDING_MAX_DEPTH + 1]; /* by depth */
    int depth;
    size_t name_bytes;
    char *free_text; /* the unused end of a block */
    size_t free_size;
    declaration *declared;
    int declared_count;
    text_index bus_by_path; /* the buses that come bit by bit */
    text_index bits_seen;
} head;

#define REFUSE(h, ...) words_refuse((h)->reader->words, (h)->why, __VA_ARGS__)

bool vcd_skip_section(recording_reader *reader, problem *why) {
    size_t length;
    for (const char *word; (word = words_next(reader->words, &length));)
        if (length >= 4 && strcmp(word + length - 4, "$end") == 0)
            return true;
    return words_refuse(reader->words, why, "the file ends before a section's $end");
}

static bool read_section(head *h, const char *keyword) {
    size_t used = 0, length;
    h->text[0] = '\0';
    for (const char *word; (word = words_next(h->reader->words, &length));) {
        if (strcmp(word, "$end") == 0)
            return true;
        if (strcmp(word, "$var") == 0 || strcmp(word, "$scope") == 0)
            return REFUSE(h, "the %s before this %s has no $end", keyword, word);
        if (used + length >= RECORDING_MAX_NAME)
            return REFUSE(h, "a %s is longer than the limit of %d bytes", keyword,
                          RECORDING_MAX_NAME);
        if (used)
            h->text[used++] = ' ';
        memcpy(h->text + used, word, length + 1);
        used += length;
    }
    return REFUSE(h, "the file ends before the $end of a %s", keyword);
}

/* Cuts the first word off a section's text. */
static char *take_word(char **text) {
    char *word = *text;
    *text += strcspn(word, " ");
    if (**text)
        *(*text)++ = '\0';
    return word;
}

/* The standard allows 1, 10 or 100 of a unit; logic analysers write their sample period. */
static bool read_timescale(head *h) {
    static const char *const units[] = {"zs", "as", "fs", "ps", "ns", "us", "ms", "s"};
    if (!read_section(h, "$timescale"))
        return false;
    const char *c = h->text;
    uint64_t number = 0, divisor = 1000000000;
    bool fraction = false;
    for (; c < h->text + 9 && ((*c >= '0' && *c <= '9') || (*c == '.' && !fraction)); c++) {
        divisor *= fraction ? 10 : 1;
        fraction |= *c == '.';
        number = *c == '.' ? number : 10 * number + (uint64_t)(*c - '0');
    }
    c += *c == ' ';
    if (strcmp(c, "\xc2\xb5s") == 0 || strcmp(c, "\xce\xbcs") == 0 || strcmp(c, "\xb5s") == 0)
        c = "us";
    for (int i = 0; i < COUNT(units) && number; i++) {
        if (strcasecmp(c, units[i]) == 0) {
            h->reader->tick_ps = number;
            h->reader->tick_divisor = divisor;
            h->reader->progress.timescale_ps = (double)number / (double)divisor;
            return true;
        }
        for (int digit = 0; digit < 3; digit++) {
            if (divisor > 1)
                divisor /= 10;
            else
                number = number > UINT64_MAX / 10 ? 0 : 10 * number;
        }
    }
    return REFUSE(h, "'%.40s' is not a timescale such as 1ps or 10 ns", h->text);
}

static bool enter_scope(head *h) {
    if (!read_section(h, "$scope"))
        return false;
    if (h->depth == RECORDING_MAX_DEPTH)
        return REFUSE(h, "scopes nest deeper than the limit of %d", RECORDING_MAX_DEPTH);
    char *name = h->text;
    take_word(&name);
    size_t used = h->scope_length[h->depth];
    if (used + strlen(name) >= RECORDING_MAX_NAME)
        return REFUSE(h, "a name is longer than the limit of %d bytes", RECORDING_MAX_NAME);
    if (*name)
        used += (size_t)sprintf(h->scope + used, "%s.", name);
    h->scope_length[++h->depth] = used;
    return true;
}

static bool leave_scope(head *h) {
    if (h->depth == 0)
        return REFUSE(h, "$upscope has no $scope to close");
    h->scope[h->scope_length[--h->depth]] = '\0';
    return vcd_skip_section(h->reader, h->why);
}

/* Takes "[7:0]", "[3]" or VHDL's "(3)" off a name. One that does not span the variable's width is
 * an array's subscript, and stays. */
static void take_range(char *name, recorded_signal *signal) {
    size_t length = strlen(name);
    char *open = strrchr(name, name[length - 1] == ')' ? '(' : '[');
    if (!open || open == name)
        return;
    char *end;
    long left = strtol(open + 1, &end, 10), right = left;
    if (end == open + 1)
        return;
    end += *end == ' ';
    if (*end == ':')
        right = strtol(end + 1, &end, 10);
    long low = left < right ? left : right, high = left < right ? right : left;
    if (end != name + length - 1 || !strchr("])", *end) || low <= -RECORDING_MAX_WIDTH ||
        high >= RECORDING_MAX_WIDTH || high - low + 1 != signal->width)
        return;
    signal->indexed = true;
    signal->low_index = (int)low;
    open[open[-1] == ' ' ? -1 : 0] = '\0';
}

/* Joins two texts into one that lasts as long as the reader. */
static const char *keep_text(head *h, const char *first, const char *second) {
    size_t split = strlen(first), size = split + strlen(second) + 1;
    if (!h->free_text || size > h->free_size) {
        h->free_text = ARENA_NEW(&h->reader->texts, char, TEXT_BLOCK);
        h->free_size = TEXT_BLOCK;
    }
    char *text = h->free_text;
    memcpy(text, first, split + 1);
    memcpy(text + split, second, size - split);
    h->free_text += size;
    h->free_size -= size;
    h->name_bytes += size;
    return text;
}

static int net_of(head *h, const char *code, int width) {
    recording_reader *reader = h->reader;
    int net = text_index_find(&reader->net_by_code, code);
    if (net >= 0)
        return net;
    net = reader->net_count++;
    reader->nets = grow(reader->nets, (size_t)net, sizeof *reader->nets);
    reader->nets[net] = (vcd_net){.width = width, .first_variable = -1};
    text_index_add(&reader->net_by_code, code, net);
    return net;
}

/* Gives the bus that this single bit has joined, or -1 if it is a signal of its own. */
static int join_bus(head *h, const recorded_signal *bit) {
    char index[16];
    snprintf(index, sizeof index, "%d ", bit->low_index);
    const char *key = keep_text(h, index, bit->path);
    if (text_index_find(&h->bits_seen, key) >= 0)
        return -1;
    text_index_add(&h->bits_seen, key, 0);
    int found = text_index_find(&h->bus_by_path, bit->path);
    if (found < 0) {
        text_index_add(&h->bus_by_path, bit->path, h->reader->signal_count);
        return -1;
    }
    recorded_signal *bus = &h->reader->signals[found];
    int top = bus->low_index + bus->width;
    if (bit->low_index >= top)
        top = bit->low_index + 1;
    if (bit->low_index < bus->low_index)
        bus->low_index = bit->low_index;
    bus->width = top - bus->low_index;
    bus->net = -1 - found;
    return found;
}

static void add_variable(head *h, const recorded_signal *signal) {
    recording_reader *reader = h->reader;
    int number = signal->indexed && signal->width == 1 ? join_bus(h, signal) : -1;
    if (number < 0) {
        number = reader->signal_count++;
        reader->signals = grow(reader->signals, (size_t)number, sizeof *reader->signals);
        reader->signals[number] = *signal;
    }
    vcd_net *net = &reader->nets[signal->net];
    int variable = reader->variable_count++;
    reader->variables = grow(reader->variables, (size_t)variable, sizeof *reader->variables);
    reader->variables[variable] = (vcd_variable){number, signal->low_index, net->first_variable};
    net->first_variable = variable;
}

static recorded_kind kind_of(const char *type) {
    if (strcmp(type, "string") == 0)
        return RECORDED_TEXT;
    return strstr(type, "real") ? RECORDED_REAL : RECORDED_LOGIC;
}

static bool read_variable(head *h) {
    if (!read_section(h, "$var"))
        return false;
    char *name = h->text, *end;
    const char *type = take_word(&name), *size = take_word(&name), *code = take_word(&name);
    if (strcmp(type, "port") == 0)
        return REFUSE(h, "this is extended VCD. Write it with $dumpvars, not $dumpports.");
    if (!*name)
        return REFUSE(h, "a $var needs a type, a width, a code and a name");
    long width = strtol(size, &end, 10);
    if (*end || width < 0 || width > RECORDING_MAX_WIDTH)
        return REFUSE(h, "'%.40s' is not a width up to the limit of %d bits", size,
                      RECORDING_MAX_WIDTH);
    if (h->declared_count == RECORDING_MAX_VARIABLES)
        return REFUSE(h, "more variables than the limit of %d", RECORDING_MAX_VARIABLES);
    if (h->name_bytes > RECORDING_MAX_NAME_BYTES)
        return REFUSE(h, "the names take more than the limit of %d MiB",
                      RECORDING_MAX_NAME_BYTES >> 20);
    if (h->scope_length[h->depth] + strlen(name) > RECORDING_MAX_NAME)
        return REFUSE(h, "a name is longer than the limit of %d bytes", RECORDING_MAX_NAME);

    recorded_signal signal = {.kind = kind_of(type)};
    if (signal.kind == RECORDED_LOGIC) {
        signal.width = width ? (int)width : 1; /* some tools give events no width */
        take_range(name, &signal);
    }
    signal.path = keep_text(h, h->scope, name + (name[0] == '\\' && name[1]));
    signal.name = signal.path + h->scope_length[h->depth];
    h->declared = grow(h->declared, (size_t)h->declared_count, sizeof *h->declared);
    h->declared[h->declared_count++] = (declaration){signal, keep_text(h, code, "")};
    return true;
}

static bool connect_variables(head *h) {
    for (int i = 0; i < h->declared_count; i++) {
        recorded_signal *signal = &h->declared[i].signal;
        signal->net = net_of(h, h->declared[i].code, signal->width);
        if (h->reader->nets[signal->net].width != signal->width)
            return REFUSE(h,
                          "above, the code '%.40s' is declared again with another width, as %.200s",
                          h->declared[i].code, signal->path);
        add_variable(h, signal);
    }
    return true;
}

static bool finish(head *h) {
    if (!h->reader->tick_ps)
        return REFUSE(h, "there is no $timescale, so the times have no unit. Add a first line such "
                         "as '$timescale 1ns $end'.");
    return connect_variables(h) && vcd_skip_section(h->reader, h->why);
}

static bool read_sections(head *h) {
    size_t length;
    for (const char *word; (word = words_next(h->reader->words, &length));) {
        bool ok = true;
        if (strcmp(word, "$var") == 0)
            ok = read_variable(h);
        else if (strcmp(word, "$scope") == 0)
            ok = enter_scope(h);
        else if (strcmp(word, "$upscope") == 0)
            ok = leave_scope(h);
        else if (strcmp(word, "$timescale") == 0)
            ok = read_timescale(h);
        else if (strcmp(word, "$enddefinitions") == 0)
            return finish(h);
        else if (strcmp(word, "META") == 0) /* sigrok-cli prints its sample rate first */
            words_skip_line(h->reader->words);
        else if (word[0] == '$' && strcmp(word, "$end") != 0)
            ok = vcd_skip_section(h->reader, h->why);
        else
            return REFUSE(h, "found '%.40s' where a VCD has a keyword such as $var", word);
        if (!ok)
            return false;
    }
    return REFUSE(h, "the file ends before $enddefinitions: it is empty, cut short or not VCD");
}

bool vcd_read_declarations(recording_reader *reader, problem *why) {
    head h = {.reader = reader, .why = why};
    bool ok = read_sections(&h);
    free(h.declared);
    text_index_free(&h.bus_by_path);
    text_index_free(&h.bits_seen);
    return ok;
}

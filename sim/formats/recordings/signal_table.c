#include "formats/recordings/signal_table.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"

enum { TEXT_BLOCK = 1 << 16 };

#define REFUSE(...) (snprintf(table->cause, sizeof table->cause, __VA_ARGS__), false)

bool table_enter_scope(signal_table *table, const char *name) {
    if (table->depth == RECORDING_MAX_DEPTH)
        return REFUSE("scopes nest deeper than the limit of %d", RECORDING_MAX_DEPTH);
    size_t used = table->scope_length[table->depth];
    if (used + strlen(name) >= RECORDING_MAX_NAME)
        return REFUSE("a name is longer than the limit of %d bytes", RECORDING_MAX_NAME);
    if (*name)
        used += (size_t)sprintf(table->scope + used, "%s.", name);
    table->scope_length[++table->depth] = used;
    return true;
}

bool table_leave_scope(signal_table *table) {
    if (table->depth == 0)
        return REFUSE("$upscope has no $scope to close");
    table->scope[table->scope_length[--table->depth]] = '\0';
    return true;
}

/* Passes over what stands between the two ends of a range, if that comes next. */
static bool skip_range_word(char **text) {
    static const char *const words[] = {":", "downto", "to"};
    for (int i = 0; i < COUNT(words); i++) {
        if (strncasecmp(*text, words[i], strlen(words[i])) == 0) {
            *text += strlen(words[i]);
            return true;
        }
    }
    return false;
}

/* Cuts "[7:0]", "[3]" or VHDL's "(3)" and "(0 to 7)" off a name. A range that does not match the
 * variable's width is an array's subscript, and stays in the name. */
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
    if (skip_range_word(&end))
        right = strtol(end, &end, 10);
    end += *end == ' ';
    long low = left < right ? left : right, high = left < right ? right : left;
    if (end != name + length - 1 || !strchr("])", *end) || low <= -RECORDING_MAX_WIDTH ||
        high >= RECORDING_MAX_WIDTH || high - low + 1 != signal->width)
        return;
    signal->indexed = true;
    signal->ascending = left < right;
    signal->low_index = (int)low;
    open[open[-1] == ' ' ? -1 : 0] = '\0';
}

/* Joins two texts into one that lasts as long as the table. */
static const char *keep_text(signal_table *table, const char *first, const char *second) {
    size_t split = strlen(first), size = split + strlen(second) + 1;
    if (!table->free_text || size > table->free_size) {
        table->free_text = ARENA_NEW(&table->texts, char, TEXT_BLOCK);
        table->free_size = TEXT_BLOCK;
    }
    char *text = table->free_text;
    memcpy(text, first, split + 1);
    memcpy(text + split, second, size - split);
    table->free_text += size;
    table->free_size -= size;
    return text;
}

const char *table_keep_name(signal_table *table, const char *name) {
    table->name_bytes += strlen(name) + 1;
    return keep_text(table, name, "");
}

/* Adds a one-bit variable to the bus of the same path, and returns that signal's number. Returns -1
 * if the bit is a new signal: the first of its bus, or a repeat of an earlier index. */
static int join_bus(signal_table *table, const recorded_signal *bit) {
    char index[16];
    snprintf(index, sizeof index, "%d ", bit->low_index);
    const char *key = keep_text(table, index, bit->path);
    if (text_index_find(&table->bits_seen, key) >= 0)
        return -1;
    text_index_add(&table->bits_seen, key, 0);
    int found = text_index_find(&table->bus_by_path, bit->path);
    if (found < 0) {
        text_index_add(&table->bus_by_path, bit->path, table->signal_count);
        return -1;
    }
    recorded_signal *bus = &table->signals[found];
    int top = bus->low_index + bus->width;
    if (bit->low_index >= top)
        top = bit->low_index + 1;
    if (bit->low_index < bus->low_index)
        bus->low_index = bit->low_index;
    bus->width = top - bus->low_index;
    bus->net = -1 - found;
    return found;
}

static void add_variable(signal_table *table, int net, const recorded_signal *signal) {
    if (net == table->net_count) {
        table->nets = grow(table->nets, (size_t)table->net_count++, sizeof *table->nets);
        table->nets[net] = (table_net){.width = signal->width, .first_variable = -1};
    }
    int number = signal->indexed && signal->width == 1 ? join_bus(table, signal) : -1;
    if (number < 0) {
        number = table->signal_count++;
        table->signals = grow(table->signals, (size_t)number, sizeof *table->signals);
        table->signals[number] = *signal;
    }
    int variable = table->variable_count++;
    table->variables = grow(table->variables, (size_t)variable, sizeof *table->variables);
    table->variables[variable] =
        (table_variable){number, signal->low_index, table->nets[net].first_variable};
    table->nets[net].first_variable = variable;
}

bool table_declare(signal_table *table, int net, recorded_kind kind, int width, char *name) {
    size_t scope_length = table->scope_length[table->depth];
    if (table->variable_count == RECORDING_MAX_VARIABLES)
        return REFUSE("more variables than the limit of %d", RECORDING_MAX_VARIABLES);
    if (table->name_bytes > RECORDING_MAX_NAME_BYTES)
        return REFUSE("the names take more than the limit of %d MiB",
                      RECORDING_MAX_NAME_BYTES >> 20);
    if (scope_length + strlen(name) > RECORDING_MAX_NAME)
        return REFUSE("a name is longer than the limit of %d bytes", RECORDING_MAX_NAME);

    recorded_signal signal = {.kind = kind};
    if (kind == RECORDED_LOGIC) {
        signal.width = width ? width : 1; /* some tools give events no width */
        take_range(name, &signal);
    }
    /* Opposite ranges on one net number its wires from opposite ends. */
    signal.net = 2 * net + signal.ascending;
    signal.path = keep_text(table, table->scope, name + (name[0] == '\\' && name[1]));
    signal.name = signal.path + scope_length;
    table->name_bytes += strlen(signal.path) + 1;
    if (net < table->net_count && table->nets[net].width != signal.width)
        return REFUSE("'%.150s' is declared again with another width, as '%.150s'",
                      table_net_path(table, net), signal.path);
    add_variable(table, net, &signal);
    return true;
}

const char *table_net_path(const signal_table *table, int net) {
    return table->signals[table->variables[table->nets[net].first_variable].signal].path;
}

void table_free(signal_table *table) {
    free(table->nets);
    free(table->variables);
    free(table->signals);
    arena_free(&table->texts);
    text_index_free(&table->bus_by_path);
    text_index_free(&table->bits_seen);
}

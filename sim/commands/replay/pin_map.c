/* Finds each pin's signal by its name, and checks that the pins found make sense together. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "commands/replay/pin_map_options.h"
#include "commands/replay/signal_names.h"
#include "formats/text_index.h"

/* A signal that has a pin's name. */
typedef struct {
    int pin;
    int pin_bit;
    signal_bit from;
    int scope;
} candidate;

typedef struct {
    const char *path; /* with its final separator */
    int matches;
    bool is_afe;
} scope_score;

typedef struct {
    const pin_map_request *request;
    arena pool;
    candidate *candidates;
    int count;
    scope_score *scopes;
    text_index scope_by_path;
    int misfit[AFE_MAX_PINS]; /* a signal with the pin's name that cannot drive it, or -1 */
} search;

bool pin_takes_input(const afe_pin *pin) {
    return pin->kind != AFE_PIN_OUT && pin->kind != AFE_PIN_ANALOG_OUT;
}

bool pin_drives_logic(const afe_pin *pin) {
    return pin->kind == AFE_PIN_OUT || pin->kind == AFE_PIN_INOUT;
}

bool pin_is_wanted(const pin_map_request *request, const afe_pin *pin) {
    return pin_takes_input(pin) || (request->with_outputs && pin_drives_logic(pin));
}

static size_t scope_length(const recorded_signal *signal) {
    return (size_t)(last_part(signal) - signal->path);
}

static bool is_in_scope(const recorded_signal *signal, const char *scope) {
    size_t length = scope_length(signal);
    return length > 0 && path_ends_with(signal->path, length - 1, scope);
}

static int count_in_scope(search *found, const recorded_signal *signal) {
    const char *path = ARENA_TEXT(&found->pool, "%.*s", (int)scope_length(signal), signal->path);
    int scope = text_index_find(&found->scope_by_path, path);
    if (scope < 0) {
        scope = (int)found->scope_by_path.count;
        found->scopes = grow(found->scopes, (size_t)scope, sizeof *found->scopes);
        found->scopes[scope] = (scope_score){path, 0, is_in_scope(signal, "afe")};
        text_index_add(&found->scope_by_path, path, scope);
    }
    found->scopes[scope].matches++;
    return scope;
}

/* Adds a candidate for each bit of the pin that the signal's name matches. A match raises the score
 * of the signal's scope, even if the user has connected that pin with --map. */
static void consider(search *found, int number, int pin) {
    const recorded_signal *signal = &found->request->signals[number];
    const afe_pin *row = &found->request->s->afe.part->pins[pin];
    int scope = -1;
    for (int pin_bit = 0; pin_bit < row->width; pin_bit++) {
        int bit = bit_named_as(signal, row, pin_bit);
        if (bit < 0)
            continue;
        scope = scope < 0 ? count_in_scope(found, signal) : scope;
        found->candidates = grow(found->candidates, (size_t)found->count, sizeof(candidate));
        found->candidates[found->count++] = (candidate){pin, pin_bit, {number, bit}, scope};
    }
    if (scope < 0 && strcasecmp(last_part(signal), row->name) == 0)
        found->misfit[pin] = number;
}

static bool is_connected(const pin_map *made, int signal) {
    for (int pin = 0; pin < AFE_MAX_PINS; pin++)
        for (int bit = 0; bit < RECORDING_VALUE_BITS; bit++)
            if (made->pins[pin].bits[bit].signal == signal)
                return true;
    return false;
}

/* An analyser's channel D3 that --map has given to a clock is not also bit 3 of the output `d`. */
static bool may_match(const search *found, const pin_map *made, int signal, int pin) {
    const pin_map_request *request = found->request;
    const afe_pin *row = &request->s->afe.part->pins[pin];
    if (pin_takes_input(row) || !pin_is_wanted(request, row))
        return pin_takes_input(row);
    return strncasecmp(last_part(&request->signals[signal]), row->name, 1) == 0 &&
           !is_connected(made, signal);
}

static void find_candidates(search *found, const pin_map *made) {
    const pin_map_request *request = found->request;
    const afe_part *part = request->s->afe.part;
    for (int pin = 0; pin < part->pin_count; pin++)
        found->misfit[pin] = -1;
    for (int i = 0; i < request->signal_count; i++) {
        if (request->scope && !is_in_scope(&request->signals[i], request->scope))
            continue;
        for (int pin = 0; pin < part->pin_count; pin++)
            if (may_match(found, made, i, pin))
                consider(found, i, pin);
    }
}

static bool is_inside(const scope_score *inner, const scope_score *outer) {
    return inner != outer && strncmp(inner->path, outer->path, strlen(outer->path)) == 0;
}

/* A scope called `afe` wins, then the one with more of the pins, then one inside the other. */
static bool beats(const search *found, const candidate *a, const candidate *b) {
    const scope_score *first = &found->scopes[a->scope], *second = &found->scopes[b->scope];
    if (first->is_afe != second->is_afe)
        return first->is_afe;
    return first->matches != second->matches ? first->matches > second->matches
                                             : is_inside(first, second);
}

static bool choose(const search *found, int pin, int pin_bit, pin_source *source, problem *why) {
    const recorded_signal *signals = found->request->signals;
    const candidate *best = NULL;
    for (int i = 0; i < found->count; i++) {
        const candidate *c = &found->candidates[i];
        if (c->pin == pin && c->pin_bit == pin_bit && (!best || beats(found, c, best)))
            best = c;
    }
    for (int i = 0; best && i < found->count; i++) {
        const candidate *c = &found->candidates[i];
        const recorded_signal *one = &signals[best->from.signal], *other = &signals[c->from.signal];
        if (c->pin == pin && c->pin_bit == pin_bit && one->net != other->net &&
            !beats(found, best, c))
            return bad_input(why,
                             "%s: the pin %s could be %.300s or %.300s. Choose with --scope or "
                             "--map.",
                             found->request->path, found->request->s->afe.part->pins[pin].name,
                             one->path, other->path);
    }
    if (best) {
        source->kind = SOURCE_RECORDED;
        source->bits[pin_bit] = best->from;
    }
    return true;
}

static bool match_pin(const search *found, int pin, pin_source *source, problem *why) {
    const afe_pin *row = &found->request->s->afe.part->pins[pin];
    for (int bit = 0; bit < row->width; bit++)
        if (!choose(found, pin, bit, source, why))
            return false;
    if (source->kind != SOURCE_ABSENT || found->misfit[pin] < 0)
        return true;
    return bad_input(why,
                     "%s: %.300s has the name of the pin %s, but is not %s. Use --map %s=SIGNAL, "
                     "or --map %s=none to leave it out.",
                     found->request->path, found->request->signals[found->misfit[pin]].path,
                     row->name,
                     row->kind == AFE_PIN_ANALOG_IN ? "real-valued"
                     : row->width == 1              ? "a single bit"
                                                    : "a bus with its bits",
                     row->name, row->name);
}

static bool match_names(const pin_map_request *request, pin_map *made, problem *why) {
    search found = {.request = request};
    find_candidates(&found, made);
    const chip_setup *chip = &request->s->chips[0];
    bool ok = true;
    for (int pin = 0; pin < request->s->afe.part->pin_count && ok; pin++) {
        pin_source *source = &made->pins[pin];
        if (scenario_is_tied(request->s, pin) && !(chip->required_straps >> pin & 1)) {
            ok = source->kind == SOURCE_ABSENT ||
                 bad_input(why, "the pin %s is in both --map and afe.pins",
                           request->s->afe.part->pins[pin].name);
            source->kind = SOURCE_TIED;
            source->level = chip->level[pin];
        } else if (source->kind == SOURCE_ABSENT) {
            ok = match_pin(&found, pin, source, why);
        }
    }
    free(found.candidates);
    free(found.scopes);
    text_index_free(&found.scope_by_path);
    arena_free(&found.pool);
    return ok;
}

/* Pins that are of use only together. */
typedef struct {
    int pins[AFE_MAX_CLOCKS];
    int count;
} pin_group;

static bool is_recorded(const pin_map *made, const pin_group *group) {
    for (int i = 0; i < group->count; i++)
        if (is_pin_recorded(made, group->pins[i]))
            return true;
    return false;
}

static bool has_spare_signal(const pin_map_request *request, const pin_map *made) {
    const afe_part *part = request->s->afe.part;
    for (int i = 0; i < request->signal_count; i++) {
        bool spare = request->signals[i].width == 1;
        for (int pin = 0; pin < part->pin_count && spare; pin++)
            spare = bit_named_as(&request->signals[i], &part->pins[pin], 0) < 0;
        if (spare && !is_connected(made, i))
            return true;
    }
    return false;
}

/* The pixel clocks that must be recorded together. A capture of the register port often has the
 * conversion clock too, but no sampling pulse. That is accepted only if no unconnected signal is
 * left which could be a sampling pulse under another name. */
static pin_group needed_clocks(const pin_map_request *request, const pin_map *made,
                               const afe_plan *plan, const pin_group *port) {
    pin_group clocks = {{plan->clocks[plan->capture.clock].pin}, 1};
    bool sampling = false;
    for (int i = 0; i < plan->clock_count; i++) {
        if (plan->clocks[i].mode != AFE_CLOCK_PULSE || i == plan->capture.clock)
            continue;
        clocks.pins[clocks.count++] = plan->clocks[i].pin;
        sampling |= made->pins[plan->clocks[i].pin].kind == SOURCE_RECORDED;
    }
    if (!sampling && is_recorded(made, port) && !has_spare_signal(request, made))
        clocks.count = 1;
    return clocks;
}

static bool check_groups(const pin_map_request *request, const pin_map *made, problem *why) {
    const afe_part *part = request->s->afe.part;
    afe_registers registers = scenario_initial_registers(request->s, 0);
    afe_plan plan;
    scenario_plan(request->s, 0, &registers, &plan);
    const afe_serial *port = &plan.serial;
    pin_group groups[] = {{.count = 0}, {{port->clock_pin, port->data_pin, port->select_pin}, 3}};
    /* A parallel port shares the select pin, and needs neither of the others. */
    bool parallel = plan.parallel.data_bits &&
                    made->pins[plan.capture.pin].kind == SOURCE_RECORDED &&
                    made->pins[plan.parallel.select_pin].kind >= SOURCE_TIED;
    if (parallel && !is_recorded(made, &(pin_group){{port->clock_pin, port->data_pin}, 2}))
        groups[1] = (pin_group){{plan.parallel.write_pin}, 1};
    groups[0] = needed_clocks(request, made, &plan, &groups[1]);

    bool nothing = !is_recorded(made, &groups[0]) && !is_recorded(made, &groups[1]);
    char missing[512] = "";
    for (const pin_group *group = groups; group < groups + COUNT(groups); group++)
        for (int i = 0; i < group->count && (nothing || is_recorded(made, group)); i++)
            if (made->pins[group->pins[i]].kind == SOURCE_ABSENT)
                snprintf(missing + strlen(missing), sizeof missing - strlen(missing), "%s%s",
                         *missing ? ", " : "", part->pins[group->pins[i]].name);
    if (!*missing)
        return true;
    bad_input(why,
              "%.1000s: no signal%s%.200s for the %s's %s. Connect each with --map PIN=SIGNAL, or "
              "say --map PIN=none if the design does without it.",
              request->path, request->scope ? " in the scope " : "",
              request->scope ? request->scope : "", part->name, missing);
    return list_signals(request, why);
}

static bool check_outputs(const pin_map_request *request, const pin_map *made, problem *why) {
    const afe_part *part = request->s->afe.part;
    const char *example = NULL;
    for (int pin = 0; pin < part->pin_count; pin++) {
        if (pin_drives_logic(&part->pins[pin]) && is_pin_recorded(made, pin))
            return true;
        example = part->pins[pin].width > 1 ? part->pins[pin].name : example;
    }
    bad_input(why,
              "%.1000s: --compare finds no signal for any of the %s's outputs. Connect one "
              "with --map, as in --map %s=SIGNAL.",
              request->path, part->name, example);
    return list_signals(request, why);
}

bool pin_map_make(const pin_map_request *request, pin_map *made, problem *why) {
    for (int pin = 0; pin < AFE_MAX_PINS; pin++) {
        made->pins[pin] = (pin_source){.kind = SOURCE_ABSENT};
        for (int bit = 0; bit < RECORDING_VALUE_BITS; bit++)
            made->pins[pin].bits[bit].signal = -1;
    }
    return apply_maps(request, made, why) && match_names(request, made, why) &&
           check_groups(request, made, why) &&
           (!request->with_outputs || check_outputs(request, made, why));
}

char *pin_map_describe(const pin_map_request *request, const pin_map *made, int pin) {
    const pin_source *source = &made->pins[pin];
    const afe_pin *row = &request->s->afe.part->pins[pin];
    if (source->kind == SOURCE_TIED && row->kind == AFE_PIN_ANALOG_IN)
        return text_of("tied to %g V", request->s->chips[0].level_v[pin]);
    if (source->kind != SOURCE_RECORDED)
        return source->kind == SOURCE_TIED ? text_of("tied %s", source->level ? "high" : "low")
                                           : NULL;
    const signal_bit *low = source->bits, *high = source->bits + row->width - 1;
    while (low->signal < 0)
        low++;
    while (high->signal < 0)
        high--;
    const recorded_signal *signal = &request->signals[low->signal];
    const char *sign = low->inverted ? "~" : "";
    if (high->signal != low->signal)
        return text_of("%s%s to %s%s", high->inverted ? "~" : "",
                       request->signals[high->signal].path, sign, signal->path);
    if (high == low && signal->width > 1)
        return text_of("%s%s[%d]", sign, signal->path, signal->low_index + low->bit);
    /* As a port of the pin would be connected: the highest bit first. */
    if (signal->ascending && high != low)
        return text_of("%s%s[%d:%d]", sign, signal->path, signal->low_index + high->bit,
                       signal->low_index + low->bit);
    return text_of("%s%s", sign, signal->path);
}

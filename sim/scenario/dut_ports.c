#include "scenario/dut_ports.h"

#include <ctype.h>
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "scenario/overlay.h"

#define TEXT(name) #name
#define TEXT_OF(macro) TEXT(macro)

static int width_of(const plugin_port *port) {
    return abs(port->msb - port->lsb) + 1;
}

bool open_plugin(dut_loader *d) {
    loader *l = d->l;
    const node *value = at(l, "dut.plugin");
    if (!value)
        refuse(&l->r, at(l, "dut"), "dut.plugin is missing; afesim_add_dut builds one");
    if (!key_text(&l->r, value, NULL) || l->r.failed)
        return false;
    const char *path = d->setup->path = path_in(&l->s->pool, value);
    /* Without a slash, dlopen would search the system's libraries. */
    void *library =
        dlopen(ARENA_TEXT(&l->s->pool, "%s%s", *path == '/' ? "" : "./", path), RTLD_NOW);
    const plugin *design = library ? dlsym(library, TEXT_OF(PLUGIN_SYMBOL)) : NULL;
    if (!library)
        refuse(&l->r, value, "%s", dlerror());
    else if (!design)
        refuse(&l->r, value, "%s is no plug-in from afesim_add_dut", path);
    else if (design->version < 1 || design->version > PLUGIN_VERSION)
        refuse(&l->r, value, "%s was built for another version of afesim; build it again", path);
    if (!design || l->r.failed)
        return false;
    d->setup->design = design;
    d->driven = ARENA_NEW(&l->s->pool, bool *, design->port_count);
    for (int i = 0; i < design->port_count; i++)
        d->driven[i] = ARENA_NEW(&l->s->pool, bool, width_of(&design->ports[i]));
    return true;
}

static void list_ports(FILE *stream, const plugin *design, port_direction direction) {
    static const char *const titles[] = {"inputs", "outputs", "inouts"};
    bool any = false;
    for (const plugin_port *port = design->ports; port < design->ports + design->port_count;
         port++) {
        if (port->direction != direction)
            continue;
        if (!any)
            fprintf(stream, "\n  %s of %s:", titles[direction], design->top);
        fprintf(stream, " %s", port->name);
        if (width_of(port) > 1)
            fprintf(stream, "[%d:%d]", port->msb, port->lsb);
        any = true;
    }
}

/* Refuses `value` with the cause and a list of the design's ports. Frees `cause`, which comes from
 * text_of. */
static port_bits refuse_port(dut_loader *d, const node *value, char *cause) {
    char *text;
    size_t size;
    FILE *stream = must_have(open_memstream(&text, &size));
    for (port_direction direction = PORT_INPUT; direction <= PORT_INOUT; direction++)
        list_ports(stream, d->setup->design, direction);
    fclose(stream);
    refuse(&d->l->r, value, "%s%s", cause, text);
    free(text);
    free(cause);
    return (port_bits){0};
}

static bool parse_index(const char **text, long *index) {
    char *end;
    bool digits = isdigit((unsigned char)(*text)[**text == '-']);
    *index = strtol(*text, &end, 10);
    *text = end;
    return digits;
}

/* How far above the port's lowest bit that index lies, or -1 if the port does not have it. */
static int place_of(const plugin_port *port, long index) {
    bool ascends = port->msb < port->lsb;
    if (index < (ascends ? port->msb : port->lsb) || index > (ascends ? port->lsb : port->msb))
        return -1;
    return abs((int)index - port->lsb);
}

/* The text is empty, "[3]" or "[7:0]". A port that ascends takes its range in either order. */
static bool parse_range(const char *text, const plugin_port *port, port_bits *bits) {
    long msb = port->msb;
    long lsb = port->lsb;
    if (*text++) {
        bool ok = parse_index(&text, &msb);
        lsb = msb;
        if (*text == ':') {
            text++;
            ok = parse_index(&text, &lsb) && ok;
        }
        if (!ok || strcmp(text, "]") != 0 || (msb < lsb && port->msb >= port->lsb))
            return false;
    }
    int left = place_of(port, msb);
    int right = place_of(port, lsb);
    bits->lsb = left < right ? left : right;
    bits->width = abs(left - right) + 1;
    return bits->lsb >= 0;
}

port_bits read_port(dut_loader *d, const node *value) {
    const plugin *design = d->setup->design;
    if (!value || d->l->r.failed)
        return (port_bits){0};
    if (value->kind != NODE_SCALAR)
        return refuse_port(d, value, text_of("expected a port, such as clk or \"pads[3]\""));
    port_bits bits = {.inverted = *value->text == '~'};
    const char *name = value->text + bits.inverted;
    size_t length = strcspn(name, "[");
    for (; bits.port < design->port_count; bits.port++) {
        const plugin_port *port = &design->ports[bits.port];
        if (strlen(port->name) != length || strncmp(port->name, name, length) != 0)
            continue;
        if (port->direction == PORT_INOUT)
            return refuse_port(d, value,
                               text_of("%s is an inout; wrap the design so that it has an input, "
                                       "an output and an enable",
                                       port->name));
        return parse_range(name + length, port, &bits)
                   ? bits
                   : refuse_port(d, value,
                                 text_of("%s has no bits '%.40s'", port->name, name + length));
    }
    return refuse_port(d, value, text_of("%s has no port '%.80s'", design->top, name));
}

bool is_input_port(const dut_loader *d, port_bits bits) {
    return d->setup->design->ports[bits.port].direction == PORT_INPUT;
}

port_bits take_port(dut_loader *d, const node *value, port_direction direction, int min_width,
                    int max_width) {
    port_bits bits = read_port(d, value);
    if (!bits.width)
        return bits;
    bool input = is_input_port(d, bits);
    if (input != (direction == PORT_INPUT))
        return refuse_port(d, value,
                           text_of("%s is an %s of the design, and this needs an %s", value->text,
                                   input ? "input" : "output", input ? "output" : "input"));
    if (bits.width < min_width || bits.width > max_width)
        return refuse_port(d, value,
                           text_of("%s has a width of %d, and this needs %s%d", value->text,
                                   bits.width, min_width < max_width ? "at most " : "", max_width));
    for (int i = bits.lsb; input && i < bits.lsb + bits.width; i++) {
        if (d->driven[bits.port][i])
            return refuse_port(d, value, text_of("%s is already driven", value->text));
        d->driven[bits.port][i] = true;
    }
    return bits;
}

void check_inputs_are_driven(dut_loader *d) {
    const plugin *design = d->setup->design;
    for (int i = 0; i < design->port_count && !d->l->r.failed; i++) {
        const plugin_port *port = &design->ports[i];
        if (port->direction == PORT_INPUT && memchr(d->driven[i], false, (size_t)width_of(port)))
            refuse_port(d, at(d->l, "dut"),
                        text_of("nothing drives all of the input %s; map it, or list it under "
                                "dut.ties as {port: %s, value: 0}",
                                port->name, port->name));
    }
}

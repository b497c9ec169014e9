/* The steps of loading a scenario, in the order in which they depend on each other. */
#ifndef SIM_SCENARIO_LOADER_H
#define SIM_SCENARIO_LOADER_H

#include "base/memory.h"
#include "formats/images/image.h"
#include "scenario/reader.h"
#include "scenario/scenario.h"

typedef struct {
    reader r;
    scenario *s;
    bool lone_part; /* no scan will run, so nothing is refused for the sensor's line */
    bool ideal;
    image_shape image; /* zero without one */
} loader;

void load_afe(loader *l);
void load_map(loader *l); /* within load_afe */
void load_events(loader *l);
void load_sensor(loader *l);
void load_light(loader *l);
void load_geometry(loader *l);
void load_clock(loader *l);
void load_wiring(loader *l);
void load_levels(loader *l);
void load_measured(loader *l);
void load_hot_pixels(loader *l);
void load_nets(loader *l);
void load_generator(loader *l);
void load_asic(loader *l);
void load_dut(loader *l);
void load_image_path(loader *l);
void load_expectation(loader *l);
void load_records(loader *l);
void check_events(loader *l);

static inline node *at(const loader *l, const char *path) {
    return find(l->r.root, path);
}

/* Takes over the text, which comes from text_of. */
void add_note(loader *l, char *text);

/* Reads the entries of `map` that name parameters of the configured part. */
void load_params(loader *l, const node *map, afe_config *config);
void param_names(const afe_part *part, names *set);

/* Hands `load` the value for each sensor output: one for all, or a mapping by channel. */
typedef void load_one_output(loader *l, const node *value, int output, void *context);
void load_per_output(loader *l, const node *value, load_one_output *load, void *context);

void load_fields(loader *l, node *map, register_change *change);

/* Makes required fields of those in which `needed` differs from a chip's initial registers. Those
 * that the scenario gives are kept, unless `forced`. */
void adopt_fields(scenario *s, int index, const afe_registers *needed, bool forced);

/* For chip 0, with its initial registers. */
afe_plan first_plan(const scenario *s);

#endif

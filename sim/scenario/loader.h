/* The steps that turn a merged document into a scenario. This header is private to scenario/; other
 * code calls scenario_load (scenario.h).
 *
 * scenario_load runs the steps in a fixed order (see load.c), and each step may rely on what the
 * earlier ones filled in. A step reports bad input with refuse (reader.h), and no later step runs
 * after that. Reading and merging the files comes before all of this: see overlay.h. */
#ifndef SIM_SCENARIO_LOADER_H
#define SIM_SCENARIO_LOADER_H

#include "base/memory.h"
#include "formats/images/image.h"
#include "scenario/reader.h"
#include "scenario/scenario.h"

typedef struct {
    reader r;
    scenario *s;       /* the scenario that is being filled in */
    bool lone_part;    /* no scan will run (lone_part.h), so the line need not fit the AFE */
    bool ideal;        /* the top-level key, which is the default for the AFE and the sensor */
    image_shape image; /* of scene.image; zero if there is none */
} loader;

void load_afe(loader *l);         /* the AFE's part, parameters, straps and registers */
void load_map(loader *l);         /* afe.map; called by load_afe */
void load_events(loader *l);      /* register writes during the scan */
void load_sensor(loader *l);      /* the sensor's preset and parameters */
void load_light(loader *l);       /* the scene's pattern or image, and its lamp */
void load_geometry(loader *l);    /* the size of a line, a frame and the scan */
void load_clock(loader *l);       /* the pixel clock and the serial clock */
void load_wiring(loader *l);      /* which sensor output feeds which AFE channel */
void load_levels(loader *l);      /* scene.levels */
void load_measured(loader *l);    /* scene.capture and scene.waveform */
void load_hot_pixels(loader *l);  /* sensor.hot_pixels */
void load_nets(loader *l);        /* each net's pulse, window, shift, delay and jitter */
void load_generator(loader *l);   /* programs the AFE's timing generator, if it has one */
void load_asic(loader *l);        /* the `asic` section, except asic.image */
void load_dut(loader *l);         /* the `dut` section */
void load_image_path(loader *l);  /* asic.image, and what calibration needs */
void load_expectation(loader *l); /* expected violations, and limits on analog error */
void load_records(loader *l);     /* tags, digests and the stored stream */
void check_events(loader *l);     /* checks the events against the scan; follows load_generator */

/* The document's node at a dotted path, or NULL if it is missing or null. */
static inline node *at(const loader *l, const char *path) {
    return find(l->r.root, path);
}

/* Adds a note for the user to the scenario, which takes ownership of `text` (from text_of). */
void add_note(loader *l, char *text);

/* Reads the entries of `map` that name parameters of the configured part. */
void load_params(loader *l, const node *map, afe_config *config);

/* Adds the names of a part's parameters to `set`, each with its index as its value. */
void param_names(const afe_part *part, names *set);

/* load_per_output calls `load` for sensor outputs. If `value` is a mapping by channel name, the
 * output behind each named channel gets its own entry. Otherwise every output gets `value`. */
typedef void load_one_output(loader *l, const node *value, int output, void *context);
void load_per_output(loader *l, const node *value, load_one_output *load, void *context);

/* Reads a mapping from the AFE's field names to values, and adds it to `change`. */
void load_fields(loader *l, node *map, register_change *change);

/* Copies into the initial registers of chip `index` each field in which `needed` differs from them,
 * and marks the field as required. A field that the user has set is left alone, unless `forced`. */
void adopt_fields(scenario *s, int index, const afe_registers *needed, bool forced);

/* The AFE's plan for chip 0 with its initial registers. */
afe_plan first_plan(const scenario *s);

#endif

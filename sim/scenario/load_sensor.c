/* Loads the `sensor` section, and works out the size of a line, a frame and the scan. */
#include "scenario/loader.h"

/* The default sensor: the one that suits the AFE's mode. With calibration, a linear sensor replaces
 * an area sensor unless the scenario asks for frames, because shading works by column. */
static const afe_part *usual_sensor(const loader *l) {
    const afe_part *sensor = afe_find_sensor(first_plan(l->s).sensor);
    bool wants_frames = at(l, "sensor.frame") || at(l, "run.frames");
    return l->s->calibrate && afe_traits_of(sensor)->frame.active && !wants_frames
               ? afe_find_sensor("ccd-mono")
               : sensor;
}

static const afe_part *choose_sensor(loader *l) {
    const scenario *s = l->s;
    if (!at(l, "sensor.preset"))
        return s->chip_count > 1 ? afe_find_sensor("ccd-colour-dual") : usual_sensor(l);
    names sensors = {.count = 0};
    for (int i = 0; afe_sensor_at(i); i++)
        names_add(&sensors, afe_sensor_at(i)->name, i);
    int index = read_name(&l->r, at(l, "sensor.preset"), &sensors, "sensor");
    return afe_sensor_at(index < 0 ? 0 : index);
}

void load_sensor(loader *l) {
    scenario *s = l->s;
    const afe_part *sensor = choose_sensor(l);
    afe_config_init(&s->sensor, sensor);
    s->sensor.seed = s->seed;
    s->sensor.ideal = key_flag(&l->r, at(l, "sensor.ideal"), l->ideal);
    names params = {.count = 0};
    param_names(sensor, &params);
    if (at(l, "sensor"))
        check_keys(&l->r, at(l, "sensor"), &params);
    load_params(l, at(l, "sensor"), &s->sensor);
    /* A contact sensor takes its reference from the board, and needs no capacitor. */
    if (afe_traits_of(sensor)->positive && !at(l, "board.coupling"))
        s->afe.coupling_f = 0;
    s->afe.source_ohm = config_value(&s->sensor, AFE_PARAM_OUTPUT_IMPEDANCE);
}

static void load_line(loader *l, afe_line usual) {
    afe_line *line = &l->s->line;
    line->dummy = key_int(&l->r, at(l, "sensor.line.dummy"), usual.dummy);
    line->black = key_int(&l->r, at(l, "sensor.line.black"), usual.black);
    line->transition = key_int(&l->r, at(l, "sensor.line.transition"), usual.transition);
    line->active = key_int(&l->r, at(l, "sensor.line.active"), usual.active);
    line->black_after = key_int(&l->r, at(l, "sensor.line.black_after"), usual.black_after);
    line->trailing = key_int(&l->r, at(l, "sensor.line.trailing"), usual.trailing);
}

static void load_frames(loader *l, afe_frame usual) {
    scenario *s = l->s;
    s->frame.black = key_int(&l->r, at(l, "sensor.frame.black"), usual.black);
    s->frame.active = key_int(&l->r, at(l, "sensor.frame.active"), usual.active);
    s->frame.black_after = key_int(&l->r, at(l, "sensor.frame.black_after"), usual.black_after);
    if (s->frame.active > MAX_FRAME_ROWS) {
        refuse(&l->r, at(l, "scene.image"), "a frame has at most %d rows", MAX_FRAME_ROWS);
        return;
    }
    if (at(l, "run.frames") && at(l, "run.lines"))
        refuse(&l->r, at(l, "run.frames"), "give run.frames or run.lines, not both");
    int frames = key_int(&l->r, at(l, "run.frames"), 1);
    s->lines = key_int(&l->r, at(l, "run.lines"), frames * s->frame.active);
}

static void note_misfit(loader *l) {
    const scenario *s = l->s;
    int taps = scenario_taps(s);
    int width = s->line.active * taps;
    int height = s->frame.active ? s->frame.active : s->lines;
    if (l->image.width && (l->image.width != width || l->image.height != height))
        add_note(l, text_of("the image is %d x %d and the scan %d x %d; it lies at the top left, "
                            "with dark beyond it",
                            l->image.width, l->image.height, width, height));
}

/* A generic sensor takes the image's size; a real one keeps its own. */
void load_geometry(loader *l) {
    scenario *s = l->s;
    afe_sensor_traits usual = *afe_traits_of(s->sensor.part);
    bool area = usual.frame.active;
    int taps = scenario_taps(s);
    if (usual.generic && l->image.width) {
        usual.line.active = (l->image.width + taps - 1) / taps;
        usual.frame.active = l->image.height;
    } else if (usual.generic && !at(l, "run.frames")) {
        int lines = key_int(&l->r, at(l, "run.lines"), usual.frame.active);
        usual.frame.active = lines < MAX_FRAME_ROWS ? lines : MAX_FRAME_ROWS;
    }
    load_line(l, usual.line);
    const node *of_frames = at(l, "sensor.frame") ? at(l, "sensor.frame") : at(l, "run.frames");
    if (area)
        load_frames(l, usual.frame);
    else if (of_frames)
        refuse(&l->r, of_frames, "the %s is a linear sensor, with no frames", s->sensor.part->name);
    else
        s->lines = key_int(&l->r, at(l, "run.lines"), l->image.height ? l->image.height : 16);
    note_misfit(l);
}

static afe_hot_pixel load_hot_pixel(loader *l, const node *item) {
    const scenario *s = l->s;
    const node *pixel = find(item, "pixel");
    const node *element = find(item, "element");
    afe_hot_pixel hot = {-1, -1, 0, key_value(&l->r, find(item, "level"), 0)};
    if (!pixel == !element || !find(item, "level"))
        refuse(&l->r, item, "a hot pixel needs 'level', and one of 'pixel' and 'element'");
    else if (pixel)
        hot.element =
            afe_first_active(&s->line) + (int)read_integer(&l->r, pixel, 0, s->line.active - 1);
    else
        hot.element = (int)read_integer(&l->r, element, 0, afe_line_length(&s->line) - 1);

    if (find(item, "line") && !s->frame.active)
        refuse(&l->r, find(item, "line"), "a linear sensor's hot pixel is in every line");
    else if (find(item, "line"))
        hot.row = (int)read_integer(&l->r, find(item, "line"), 0, s->frame.active - 1);

    names channels = {.count = 0};
    for (int i = 0; i < s->channel_count; i++)
        names_add(&channels, s->channels[i].as_shown.name, s->channels[i].output);
    if (find(item, "channel"))
        hot.output = read_name(&l->r, find(item, "channel"), &channels, "channel");
    return hot;
}

void load_hot_pixels(loader *l) {
    scenario *s = l->s;
    const node *list = at(l, "sensor.hot_pixels");
    if (!list)
        return;
    afe_hot_pixel *hot = ARENA_NEW(&s->pool, afe_hot_pixel, list->count);
    s->hot_pixels = hot;
    EACH(item, list)
        hot[s->hot_pixel_count++] = load_hot_pixel(l, item);
    if (s->sensor.ideal && list->count)
        add_note(l, text_of("hot_pixels has no effect, because the sensor is ideal"));
}

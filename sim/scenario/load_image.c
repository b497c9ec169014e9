/* Loads the `asic.image` section and run.shading_lines, and checks that the image path and
 * calibration suit the rest of the scenario. */
#include "scenario/loader.h"

static bool stage(loader *l, const char *path) {
    return key_flag(&l->r, at(l, path), true);
}

static int row_gap(const scenario *s) {
    bool coloured = scenario_sensor_colours(s) > 1 && s->channel_count > scenario_taps(s);
    return coloured ? (int)config_value(&s->sensor, AFE_PARAM_ROW_GAP) : 0;
}

static void check_image_path(loader *l) {
    const scenario *s = l->s;
    const image_setup *image = &s->asic.image;
    const node *asked = at(l, "asic.image") ? at(l, "asic.image") : at(l, "run.calibrate");
    int taps = scenario_taps(s);
    if (s->calibrate && s->scene.measured.given)
        refuse(&l->r, at(l, "run.calibrate"), "a recorded waveform has no lamp to switch");
    if (s->scene.falloff > 0 && s->scene.measured.given)
        refuse(&l->r, at(l, "scene.falloff"), "a recorded waveform has no lamp to dim");
    if (image->shading && !s->calibrate)
        refuse(&l->r, at(l, "asic.image.shading"),
               "the shading table comes from calibration; set run.calibrate");
    if (image->enabled && (int64_t)s->line.active * s->channel_count > MAX_IMAGE_SAMPLES)
        refuse(&l->r, asked, "the image path takes lines of up to %d samples, not %d x %d",
               MAX_IMAGE_SAMPLES, s->channel_count, s->line.active);
    if ((image->enabled || s->calibrate) && s->channel_count != taps &&
        s->channel_count != 3 * taps)
        refuse(&l->r, asked, "the image path needs one colour or three, and %d channels are in use",
               s->channel_count);
    if (image->enabled && image->shading && s->frame.active)
        add_note(l, text_of("shading works by column, so it leaves the differences between the "
                            "rows of an area sensor"));
}

void load_image_path(loader *l) {
    scenario *s = l->s;
    image_setup *image = &s->asic.image;
    s->shading_lines = key_int(&l->r, at(l, "run.shading_lines"), 16);
    image->enabled =
        key_flag(&l->r, at(l, "asic.image.enable"), at(l, "asic.image") || s->calibrate);
    image->merge = stage(l, "asic.image.merge");
    image->blue_first = key_int(&l->r, at(l, "asic.image.order"), 0);
    image->shading = key_flag(&l->r, at(l, "asic.image.shading"), s->calibrate);
    image->row_gap = stage(l, "asic.image.realign") ? row_gap(s) : 0;
    image->gamma = key_value(&l->r, at(l, "asic.image.gamma"), 1);
    image->bits = key_int(&l->r, at(l, "asic.image.bits"), 16);
    image->pack = stage(l, "asic.image.pack");
    image->fifo = stage(l, "asic.image.fifo");
    image->stall = key_value(&l->r, at(l, "asic.image.stall"), 0);
    if (image->bits != 8 && image->bits != 16)
        refuse(&l->r, at(l, "asic.image.bits"), "a sample has 8 or 16 bits");
    if (image->blue_first && !image->merge)
        refuse(&l->r, at(l, "asic.image.order"), "the merge stage sets the order, and it is off");
    check_image_path(l);
}

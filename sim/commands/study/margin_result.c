/* Presents a margin study's findings as result.json, and its centred timing as YAML. */
#include <stdio.h>
#include <stdlib.h>

#include "base/memory.h"
#include "base/quantity.h"
#include "commands/study/margin.h"

const char *margin_limit(const margin_side *side) {
    return side->unlimited ? "range" : side->beyond.limit;
}

bool margin_is_by_corner(const margin_study *study, const margin_target *m, int side) {
    for (int corner = study->first_corner; corner <= study->last_corner; corner++)
        if (m->side[corner][side].room_ps != m->common[side].room_ps)
            return true;
    return false;
}

static bool is_in_centred(const margin_target *m) {
    return m->shift_ps || (m->searched && !m->of_sensor);
}

char *margin_centred_yaml(const margin_study *study) {
    char *text = text_of("timing:\n  shift:");
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++) {
        if (!is_in_centred(m))
            continue;
        char *longer = text_of("%s\n    %s: %.12gns", text, m->name, in_ns(m->centred_ps));
        free(text);
        text = longer;
    }
    return text;
}

static json_t *window(const margin_side *sides) {
    const margin_side *early = &sides[EARLY];
    const margin_side *late = &sides[LATE];
    return json_pack("{s:f, s:f, s:s, s:s, s:s, s:s, s:s?, s:s?}", "early_ns",
                     in_ns(early->room_ps), "late_ns", in_ns(late->room_ps), "early_limit",
                     margin_limit(early), "late_limit", margin_limit(late), "early_corner",
                     corner_names[early->corner], "late_corner", corner_names[late->corner],
                     "early_reason", early->unlimited ? NULL : early->beyond.reason, "late_reason",
                     late->unlimited ? NULL : late->beyond.reason);
}

static json_t *margin_of(const margin_study *study, const margin_target *m) {
    json_t *entry = window(m->common);
    json_object_set_new(entry, "step_ns", json_real(m->step_ps / 1e3));
    if (!study->all_corners)
        return entry;
    json_t *corners = json_object();
    for (int corner = 0; corner < CORNERS; corner++)
        json_object_set_new(corners, corner_names[corner], window(m->side[corner]));
    json_object_set_new(entry, "corners", corners);
    return entry;
}

const json_t *margin_result(const margin_study *study) {
    json_t *margins = study->passes ? json_object() : json_null();
    json_t *centred = study->centred ? json_object() : json_null();
    for (const margin_target *m = study->targets; m < study->targets + study->target_count; m++) {
        if (study->passes && m->searched)
            json_object_set_new(margins, m->name, margin_of(study, m));
        if (study->centred && is_in_centred(m))
            json_object_set_new(centred, m->name, json_real(in_ns(m->centred_ps)));
    }
    json_object_set_new(study->result, "margins", margins);
    json_object_set_new(study->result, "centred_shift_ns", centred);
    return study->result;
}

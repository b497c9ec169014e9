/* Writes the findings of `afesim qualify` as result.json and as report.html. */
#include "check/result.h"
#include "commands/qualify/qualify.h"
#include "formats/pages/html.h"
#include "formats/pages/json.h"

static json_t *finding_json(const fault_finding *one) {
    static const char *const remark_names[FAULT_STATUSES] = {"failure", "advice", "reason"};
    json_t *made =
        json_pack("{s:s, s:s, s:s, s:s?, s:n, s:n, s:n, s:o}", "name", one->name, "status",
                  fault_status_names[one->status], "about", one->tried->about, "check", one->check,
                  "failure", "advice", "reason", "command", json_text(one->command));
    json_object_set_new(made, remark_names[one->status], json_text(one->remark));
    return made;
}

json_t *qualify_result(const qualification *q) {
    json_t *counts = json_object();
    json_t *faults = json_array();
    json_t *failures = json_copy(json_object_get(q->sound, "failures"));
    for (int kind = 0; kind < FAULT_STATUSES; kind++)
        json_object_set_new(counts, fault_status_names[kind], json_integer(q->counts[kind]));
    for (const fault_finding *one = q->findings; one < q->findings + q->count; one++) {
        json_array_append_new(faults, finding_json(one));
        if (one->status == MISSED)
            json_array_append_new(failures,
                                  json_sprintf("%s was missed: %s", one->name, one->remark));
    }
    return json_pack("{s:i, s:s, s:s, s:s, s:I, s:o, s:o, s:O?, s:o, s:o}", "format", RESULT_FORMAT,
                     "version", AFESIM_VERSION, "status", qualify_passes(q) ? "pass" : "fail",
                     "part", q->s.afe.part->name, "seed", (json_int_t)q->s.seed, "scenario",
                     json_text(q->s.path), "failures", failures, "unchecked",
                     json_object_get(q->sound, "unchecked"), "counts", counts, "faults", faults);
}

static void write_findings(FILE *page, const qualification *q, fault_status which) {
    static const char *const titles[FAULT_STATUSES] = {"Caught", "Missed", "Harmless"};
    static const char *const columns[FAULT_STATUSES] = {"Caught by", "Advice", "Why"};
    static const tone tones[FAULT_STATUSES] = {TONE_GOOD, TONE_BAD, TONE_PLAIN};
    if (!q->counts[which])
        return;
    html_heading(page, "%s: %d", titles[which], q->counts[which]);
    html_table(page, (const char *[]){"Fault", "What is planted", columns[which],
                                      which == MISSED ? "Reproduce" : NULL, NULL});
    for (const fault_finding *one = q->findings; one < q->findings + q->count; one++) {
        if (one->status != which)
            continue;
        html_row(page);
        html_cell(page, tones[which], "%s", one->name);
        html_cell(page, TONE_PLAIN, "%s", one->tried->about);
        html_cell(page, TONE_PLAIN, "%s", which == CAUGHT ? one->check : one->remark);
        if (which == MISSED)
            html_cell(page, TONE_PLAIN, "%s", one->command);
    }
    html_table_end(page);
}

void write_qualify_page(FILE *page, const qualification *q, const char *command) {
    bool passes = qualify_passes(q);
    html_begin(page, q->s.path);
    if (q->sound_passes)
        html_verdict(page, passes ? TONE_GOOD : TONE_BAD, passes ? "PASS" : "FAIL",
                     "Of %d planted faults, the scenario caught %d and missed %d. The other %d are "
                     "harmless in this mode.",
                     q->count, q->counts[CAUGHT], q->counts[MISSED], q->counts[HARMLESS]);
    else
        html_verdict(page, TONE_BAD, "FAIL",
                     "The scenario fails as it is, so no fault was planted.");
    write_sentences(page, TONE_BAD, "\u2717 ", json_object_get(q->sound, "failures"));
    write_sentences(page, TONE_WARNING, "Unchecked: ", json_object_get(q->sound, "unchecked"));
    html_code(page, command);
    write_findings(page, q, MISSED);
    write_findings(page, q, HARMLESS);
    write_findings(page, q, CAUGHT);
    html_end(page);
}

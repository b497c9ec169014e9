/* Runs the margin searches, one for each target, corner and direction. All searches advance
 * together, so that each round of runs fills the cores. To save time, a search runs only the scan's
 * first lines. The whole scan must then confirm both the last pass and the first failure, or the
 * search is repeated with whole scans. */
#include "commands/study/margin.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "base/names.h"
#include "commands/study/edge_search.h"
#include "commands/study/margin_targets.h"

enum { SHORT_LINES = 2, STRIDES_IN_A_PERIOD = 8 };
enum { SHORT, WHOLE, LENGTHS };

const char *const corner_names[CORNERS] = {"min", "typ", "max"};

/* The timing that the searches move away from, with its own runs at each corner and length. */
typedef struct {
    study_subject subject;
    job runs[CORNERS][LENGTHS];
    bool passes;
    bool short_passes;
} origin;

typedef enum { SEARCHING, CONFIRMING_PASS, CONFIRMING_FAILURE, FINISHED } search_stage;

typedef struct {
    margin_target *moved;
    afe_ps from_ps;
    int corner;
    int side;
    int length;
    bool confirms; /* check the short scans' answer with whole scans */
    search_stage stage;
    edge_search edge;
    int distance; /* of the current run, in steps */
    margin_side found;
} search;

static job job_for(arena *pool, study_subject subject, int corner, int length) {
    subject = subject_with(pool, subject, ARENA_TEXT(pool, "afe.corner=%s", corner_names[corner]));
    if (length == SHORT) {
        subject = subject_with(pool, subject, ARENA_TEXT(pool, "run.lines=%d", SHORT_LINES));
        subject = subject_with(pool, subject, "events=null");
    }
    return subject_job(pool, subject);
}

static study_subject shifted(arena *pool, study_subject subject, const margin_target *m,
                             afe_ps shift_ps) {
    return subject_with(pool, subject,
                        ARENA_TEXT(pool, "timing.shift.%s=%lldps", m->name, (long long)shift_ps));
}

static bool run_round(margin_study *study, job *jobs, int count, problem *why) {
    bool ok = jobs_run(jobs, (size_t)count, &study->options, why);
    study->runs += count;
    if (study->progress)
        study->progress(study->runs);
    return ok;
}

static void origin_free(origin *from) {
    for (int corner = 0; corner < CORNERS; corner++)
        for (int length = 0; length < LENGTHS; length++)
            job_free(&from->runs[corner][length]);
}

/* Runs an origin's own timing. The short scan may be refused or fail, as when an expected rule
 * breaks only in a later line. The searches then use whole scans. */
static bool origin_run(margin_study *study, origin *from, study_subject subject, problem *why) {
    origin_free(from);
    *from = (origin){.subject = subject, .passes = true};
    from->short_passes = study->s.lines > 2 * SHORT_LINES;
    int shortest = from->short_passes ? SHORT : WHOLE;
    job jobs[CORNERS * LENGTHS];
    int count = 0;
    for (int corner = study->first_corner; corner <= study->last_corner; corner++)
        for (int length = shortest; length < LENGTHS; length++)
            jobs[count++] = job_for(&study->pool, subject, corner, length);
    bool ok = run_round(study, jobs, count, why);
    for (int corner = study->last_corner; corner >= study->first_corner; corner--) {
        job *runs = from->runs[corner];
        for (int length = WHOLE; length >= shortest; length--)
            runs[length] = jobs[--count];
        ok = ok && job_has_verdict(&runs[WHOLE], why);
        from->passes &= runs[WHOLE].ending == JOB_PASSED;
        from->short_passes &= runs[SHORT].ending == JOB_PASSED;
    }
    return ok;
}

static void start_over(search *one, const origin *from, int length) {
    edge_search *edge = &one->edge;
    json_decref(edge->slack);
    edge->slack = json_incref(json_object_get(from->runs[one->corner][length].result, "slack"));
    edge->good = edge->stride = edge->suspect = 0;
    one->length = length;
    one->stage = SEARCHING;
}

static search search_for(const margin_study *study, const origin *from, margin_target *m,
                         int corner, int side) {
    afe_ps reach_ps =
        MAX_SHIFT * study->s.period_ps + (side == EARLY ? m->centred_ps : -m->centred_ps);
    search one = {.moved = m, .from_ps = m->centred_ps, .corner = corner, .side = side};
    one.edge = (edge_search){.step_ns = m->step_ps / 1e3,
                             .longest_stride =
                                 (int)ceil((double)m->period_ps / STRIDES_IN_A_PERIOD / m->step_ps),
                             .range = (int)((double)reach_ps / m->step_ps + 1e-6)};
    start_over(&one, from, from->short_passes ? SHORT : WHOLE);
    return one;
}

static afe_ps distance_ps(const search *one, int steps) {
    return llround(steps * one->moved->step_ps);
}

/* Sets the distance and stage of the next run. Returns false if the search needs no more runs. */
static bool choose_distance(search *one) {
    const edge_search *edge = &one->edge;
    if (one->stage == SEARCHING && !(one->distance = edge_search_next(edge)))
        one->stage = one->length == SHORT && one->confirms ? CONFIRMING_PASS : FINISHED;
    if (one->stage == CONFIRMING_PASS && !(one->distance = edge->good))
        one->stage = CONFIRMING_FAILURE;
    if (one->stage == CONFIRMING_FAILURE && !(one->distance = edge->bad))
        one->stage = FINISHED;
    return one->stage != FINISHED;
}

static void take_run(arena *pool, search *one, const origin *from, const job *done) {
    edge_search *edge = &one->edge;
    bool passed = done->ending == JOB_PASSED;
    if (!passed)
        one->found.beyond = trial_of(pool, done);
    if (one->stage == CONFIRMING_PASS && passed) {
        one->stage = CONFIRMING_FAILURE;
    } else if (one->stage == CONFIRMING_FAILURE && !passed) {
        one->stage = FINISHED;
    } else if (one->stage != SEARCHING) {
        start_over(one, from, WHOLE);
        edge->bad = passed ? 0 : one->distance;
    } else if (passed) {
        edge_search_passed(edge, one->distance, json_object_get(done->result, "slack"));
    } else {
        edge_search_failed(edge, one->distance);
    }
}

static bool run_searches(margin_study *study, const origin *from, search *all, int count,
                         problem *why) {
    arena *pool = &study->pool;
    job *jobs = ARENA_NEW(pool, job, count);
    search **asking = ARENA_NEW(pool, search *, count);
    bool ok = true;
    for (int asked = count; ok && asked;) {
        asked = 0;
        for (search *one = all; one < all + count; one++) {
            if (!choose_distance(one))
                continue;
            afe_ps move_ps = distance_ps(one, one->side == EARLY ? -one->distance : one->distance);
            jobs[asked] =
                job_for(pool, shifted(pool, from->subject, one->moved, one->from_ps + move_ps),
                        one->corner, one->stage == SEARCHING ? one->length : WHOLE);
            asking[asked++] = one;
        }
        ok = !asked || run_round(study, jobs, asked, why);
        for (int i = 0; i < asked; i++) {
            ok = ok && job_has_verdict(&jobs[i], why);
            if (ok)
                take_run(pool, asking[i], from, &jobs[i]);
            job_free(&jobs[i]);
        }
    }
    return ok;
}

static void keep_side(const search *one, bool first_corner) {
    margin_side *side = &one->moved->side[one->corner][one->side];
    margin_side *common = &one->moved->common[one->side];
    *side = (margin_side){distance_ps(one, one->edge.good), !one->edge.bad, one->found.beyond,
                          one->corner};
    if (first_corner || side->room_ps < common->room_ps)
        *common = *side;
}

/* Finds the targets' margins. Each is measured from its `centred_ps`, which must be its shift in
 * the origin. */
static bool measure(margin_study *study, const origin *from, margin_target *targets,
                    int target_count, bool confirms, problem *why) {
    search *all = ARENA_NEW(&study->pool, search, target_count * CORNERS * SIDES);
    int count = 0;
    for (margin_target *m = targets; m < targets + target_count; m++) {
        for (int corner = study->first_corner; m->searched && corner <= study->last_corner;
             corner++) {
            for (int side = 0; side < SIDES; side++) {
                all[count] = search_for(study, from, m, corner, side);
                all[count++].confirms = confirms;
            }
        }
    }
    bool ok = run_searches(study, from, all, count, why);
    for (search *one = all; one < all + count; one++) {
        keep_side(one, one->corner == study->first_corner);
        json_decref(one->edge.slack);
    }
    return ok;
}

/* Moves each target to the middle of its window. Two pulses that limit each other would overshoot
 * if both moved at once, so each is measured again after those before it have moved. The capture
 * point goes first, so that no clock has to make up for the board's delays, and again last, to
 * follow the clocks. */
static bool centre(margin_study *study, bool confirms, problem *why) {
    origin from = {.subject = study->subject, .passes = true};
    bool has_moved = false;
    bool ok = true;
    for (int i = 0; i < study->target_count; i++)
        study->targets[i].centred_ps = study->targets[i].shift_ps;
    for (int turn = 0; ok && from.passes && turn <= study->target_count; turn++) {
        margin_target *m = &study->targets[(turn + study->target_count - 1) % study->target_count];
        if (!m->searched || m->of_sensor)
            continue;
        margin_target now = *m;
        ok = !has_moved || measure(study, &from, &now, 1, confirms, why);
        const margin_side *room = now.common;
        double steps = (double)(room[LATE].room_ps - room[EARLY].room_ps) / 2 / m->step_ps;
        steps = trunc(steps + copysign(0.1, steps));
        if (!ok || steps == 0 || room[EARLY].unlimited || room[LATE].unlimited)
            continue;
        m->centred_ps += llround(steps * m->step_ps);
        has_moved = true;
        ok = origin_run(study, &from, shifted(&study->pool, from.subject, m, m->centred_ps), why);
    }
    study->centred = ok && from.passes;
    origin_free(&from);
    return ok;
}

/* Applies --only: clears `searched` for each target that the list does not name. */
static bool choose_targets(margin_study *study, const char *list, problem *why) {
    names pulses = {.count = 0};
    for (int i = 0; i < study->target_count; i++) {
        if (study->targets[i].searched)
            names_add(&pulses, study->targets[i].name, i);
        study->targets[i].searched = false;
    }
    do {
        list += strspn(list, " ");
        const char *name = ARENA_TEXT(&study->pool, "%.*s", (int)strcspn(list, ","), list);
        int index = names_find(&pulses, name);
        if (index < 0)
            return bad_input(why, "--only: unknown pulse '%.80s'. %s", name,
                             names_advice(&pulses, name).text);
        study->targets[index].searched = true;
        list += strlen(name);
    } while (*list++);
    return true;
}

bool margin_plan(margin_study *study, const char *only, problem *why) {
    if (!subject_load(study->subject, &study->s, why))
        return false;
    study->first_corner = study->all_corners ? AFE_CORNER_MIN : (int)study->s.afe.corner;
    study->last_corner = study->all_corners ? AFE_CORNER_MAX : (int)study->s.afe.corner;
    study->target_count = list_margin_targets(&study->s, study->targets);
    return !only || choose_targets(study, only, why);
}

/* Turns a pass into a failure if every channel is clipped, and returns whether it did. Such a scan
 * would pass wherever a clock is moved to, even if it declares the rule `clipped`. */
static bool refuse_clipped(json_t *result, trial *unmoved) {
    if (unmoved->kind != TRIAL_PASSED || !json_is_true(json_object_get(result, "all_clipped")))
        return false;
    unmoved->kind = TRIAL_OTHER_FAILURE;
    unmoved->reason = "every channel is clipped, so no code can show a margin; change the offsets, "
                      "the gains or the scene";
    json_object_set_new(result, "status", json_string("fail"));
    json_array_append_new(json_object_get(result, "failures"), json_string(unmoved->reason));
    return true;
}

bool margin_run(margin_study *study, problem *why) {
    origin from = {.passes = false};
    bool ok = origin_run(study, &from, study->subject, why);
    int shown_corner = (int)study->s.afe.corner;
    for (int corner = study->last_corner; ok && corner >= study->first_corner; corner--) {
        study->unmoved[corner] = trial_of(&study->pool, &from.runs[corner][WHOLE]);
        from.passes &= !refuse_clipped(from.runs[corner][WHOLE].result, &study->unmoved[corner]);
        shown_corner = study->unmoved[corner].kind == TRIAL_PASSED ? shown_corner : corner;
    }
    study->result = json_incref(from.runs[shown_corner][WHOLE].result);
    study->passes = ok && from.passes;
    if (study->passes)
        ok = measure(study, &from, study->targets, study->target_count, true, why);
    origin_free(&from);
    for (int confirms = 0; confirms < 2; confirms++)
        if (ok && study->passes && study->all_corners && !study->centred)
            ok = centre(study, confirms, why);
    return ok;
}

void margin_free(margin_study *study) {
    json_decref(study->result);
    scenario_free(&study->s);
    arena_free(&study->pool);
}

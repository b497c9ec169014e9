#include "run/failure_time.h"

/* In pixel periods. Looking back must cover the pipelines, and a register frame. */
enum { BEFORE = 256, AFTER = 64 };

/* Counted back from the end, because only the ASIC's driver knows when it began. */
static afe_ps sample_time_ps(const schedule *plan, const outcome *found, sample_place where) {
    const afe_line *line = &plan->s->line;
    int own_row = schedule_row_of(plan, where.line);
    int extra_rows = plan->s->asic.image.enabled ? 2 * plan->s->asic.image.row_gap : 0;
    int64_t pixels = (int64_t)(plan->rows + extra_rows - own_row) * plan->row_length -
                     (plan->origin + line->dummy + line->black + line->transition + where.pixel);
    phase now;
    phase_begin(plan, &now);
    for (int i = 0; i < plan->s->event_count; i++) {
        int row = schedule_row_of(plan, plan->s->events[i].line) - 1;
        if (phase_advance(plan, row, &now) && row >= own_row)
            pixels += (int64_t)now.frame_count * plan->frame_pixels;
    }
    return found->end_ps - pixels * plan->s->period_ps;
}

static afe_ps earlier(afe_ps a_ps, afe_ps b_ps) {
    return a_ps < b_ps ? a_ps : b_ps;
}

static afe_ps first_failure_ps(const schedule *plan, const outcome *found) {
    afe_ps first_ps = found->timed_out ? found->end_ps : AFE_NEVER;
    for (int i = 0; i < found->violations.count; i++) {
        const afe_violation *first = &found->violations.rules[i].first;
        if (first->time_ps && !is_allowed(plan->s, found, first->rule))
            first_ps = earlier(first_ps, first->time_ps);
    }
    if (found->mismatches)
        first_ps = earlier(first_ps, found->first_mismatch.time_ps);
    if (found->image.mismatches)
        first_ps = earlier(first_ps, found->image.first_mismatch.time_ps);
    if (first_ps != AFE_NEVER)
        return first_ps;
    if (found->analog.codes > plan->s->expect.max_error)
        return sample_time_ps(plan, found, found->analog.where);
    return found->stored.differing ? sample_time_ps(plan, found, found->stored.first) : AFE_NEVER;
}

bool failure_window(const schedule *plan, const outcome *found, afe_ps *from_ps, afe_ps *to_ps) {
    afe_ps time_ps = first_failure_ps(plan, found);
    if (time_ps == AFE_NEVER)
        return false;
    *from_ps = time_ps - earlier(time_ps, BEFORE * plan->s->period_ps);
    *to_ps = time_ps + AFTER * plan->s->period_ps;
    return true;
}

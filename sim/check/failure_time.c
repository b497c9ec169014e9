#include "check/failure_time.h"

/* The window's reach around the failure, in pixel periods. BEFORE must cover the pipelines and one
 * register frame. */
enum { BEFORE = 256, AFTER = 64 };

/* Estimates when a sample left the sensor. It counts back from the end of the run, because only the
 * ASIC's firmware knows when the scan began. */
static afe_ps sample_time_ps(const scan_schedule *schedule, const outcome *found,
                             sample_place where) {
    const afe_line *line = &schedule->s->line;
    int own_row = schedule_row_of(schedule, where.line);
    int extra_rows = schedule->s->asic.image.enabled ? 2 * schedule->s->asic.image.row_gap : 0;
    int64_t pixels =
        (int64_t)(schedule->rows + extra_rows - own_row) * schedule->row_length -
        (schedule->origin + line->dummy + line->black + line->transition + where.pixel);
    register_epoch now;
    register_epoch_begin(schedule, &now);
    for (int i = 0; i < schedule->s->event_count; i++) {
        int row = schedule_row_of(schedule, schedule->s->events[i].line) - 1;
        if (register_epoch_advance(schedule, row, &now) && row >= own_row)
            pixels += (int64_t)now.frame_count * schedule->frame_pixels;
    }
    return found->end_ps - pixels * schedule->s->period_ps;
}

static afe_ps earlier(afe_ps a_ps, afe_ps b_ps) {
    return a_ps < b_ps ? a_ps : b_ps;
}

static afe_ps first_failure_ps(const scan_schedule *schedule, const outcome *found) {
    afe_ps first_ps = found->timed_out ? found->end_ps : AFE_NEVER;
    for (int i = 0; i < found->violations.count; i++) {
        const afe_violation *first = &found->violations.rules[i].first;
        if (first->time_ps && !is_allowed(schedule->s, found, first->rule))
            first_ps = earlier(first_ps, first->time_ps);
    }
    if (found->mismatches)
        first_ps = earlier(first_ps, found->first_mismatch.time_ps);
    if (found->image.mismatches)
        first_ps = earlier(first_ps, found->image.first_mismatch.time_ps);
    if (first_ps != AFE_NEVER)
        return first_ps;
    if (found->analog.codes > schedule->s->expect.max_error)
        return sample_time_ps(schedule, found, found->analog.where);
    return found->stored.differing ? sample_time_ps(schedule, found, found->stored.first)
                                   : AFE_NEVER;
}

bool failure_window(const scan_schedule *schedule, const outcome *found, afe_ps *from_ps,
                    afe_ps *to_ps) {
    afe_ps time_ps = first_failure_ps(schedule, found);
    if (time_ps == AFE_NEVER)
        return false;
    *from_ps = time_ps - earlier(time_ps, BEFORE * schedule->s->period_ps);
    *to_ps = time_ps + AFTER * schedule->s->period_ps;
    return true;
}

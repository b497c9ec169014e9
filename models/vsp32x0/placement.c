/* Places ADCCK, CK1 and CK2 around the pulses that the user has fixed.
 *
 * Every rule bounds the distance between two edges. Chaining those bounds gives each edge the exact
 * range that leaves room for all the others, so no early choice can block a later one. */
#include "core/planner.h"
#include "vsp32x0/vsp32x0.h"

/* The edges, in the order in which they are placed. ADCCK_RISE is the pixel's edge 0. */
enum { ADCCK_RISE, ADCCK_FALL, CK2_FALL, CK1_FALL, CK1_RISE, CK2_RISE, EDGES, ZERO = EDGES };

#define UNBOUNDED (INT64_MIN / 4)

/* Edge b comes at least least_ps[a][b] after edge a. ZERO stands for time 0. */
typedef struct {
    afe_ps least_ps[EDGES + 1][EDGES + 1];
    bool impossible;
} bounds;

/* Ours: the default edge positions, in thousandths of a conversion period from the ADCCK rise
 * before edge 0. They meet every limit at the top rate, and so at any rate. */
static const int one_channel_shape[EDGES] = {
    [CK1_RISE] = 360, [CK1_FALL] = 560, [CK2_RISE] = 712, [CK2_FALL] = 896};
static const int three_channel_shape[EDGES] = {
    [CK1_RISE] = -600, [CK1_FALL] = 80, [CK2_RISE] = 320, [CK2_FALL] = 632};

typedef struct {
    const afe_plan_request *request;
    int repeat;
    afe_ps step_ps;      /* between ADCCK rises */
    afe_ps last_step_ps; /* the step that ends at edge 0; it takes the period's remainder */
    afe_ps edge_ps[EDGES];
    bool fixed[EDGES];
} layout;

static void clear_bounds(bounds *b) {
    b->impossible = false;
    for (int from = 0; from <= EDGES; from++)
        for (int to = 0; to <= EDGES; to++)
            b->least_ps[from][to] = from == to ? 0 : UNBOUNDED;
}

/* Requires `second` to come at least `least_ps` after `first`, and adds every implied bound. */
static void require(bounds *b, int first, int second, afe_ps least_ps) {
    b->impossible |= least_ps + b->least_ps[second][first] > 0;
    if (b->impossible)
        return;
    for (int from = 0; from <= EDGES; from++) {
        for (int to = 0; to <= EDGES; to++) {
            afe_ps before_ps = b->least_ps[from][first];
            afe_ps after_ps = b->least_ps[second][to];
            if (before_ps != UNBOUNDED && after_ps != UNBOUNDED &&
                before_ps + least_ps + after_ps > b->least_ps[from][to])
                b->least_ps[from][to] = before_ps + least_ps + after_ps;
        }
    }
}

static void fix(bounds *b, int edge, afe_ps time_ps) {
    require(b, ZERO, edge, time_ps);
    require(b, edge, ZERO, -time_ps);
}

static afe_ps mode_limit_ps(const layout *l, int one_channel_rule) {
    return planner_limit_ps(l->request, one_channel_rule + (l->repeat > 1));
}

/* Bounds for a CK1 rise between the previous pixel's ADCCK rise number `turn` and the next rise. A
 * pulse that the user has fixed gets no width bound, so a bad width cannot block the others. */
static void require_rules(const layout *l, int turn, bounds *b) {
    afe_ps period_ps = l->request->period_ps;
    afe_ps turn_ps = turn * l->step_ps - period_ps;
    clear_bounds(b);
    if (!l->fixed[ADCCK_RISE]) {
        require(b, ADCCK_RISE, ADCCK_FALL, planner_limit_ps(l->request, RULE_T_ADCW));
        require(b, ADCCK_FALL, ADCCK_RISE,
                planner_limit_ps(l->request, RULE_T_ADCW_LOW) - l->step_ps);
    }
    if (!l->fixed[CK1_RISE])
        require(b, CK1_RISE, CK1_FALL, mode_limit_ps(l, RULE_T_CK1W_1));
    if (!l->fixed[CK2_RISE])
        require(b, CK2_RISE, CK2_FALL, mode_limit_ps(l, RULE_T_CK2W_1));
    require(b, CK1_FALL, CK2_RISE, mode_limit_ps(l, RULE_T_CK1CK2_1));
    require(b, CK2_FALL, CK1_RISE, mode_limit_ps(l, RULE_T_CK2CK1_1) - period_ps);
    require(b, ADCCK_FALL, CK2_FALL, mode_limit_ps(l, RULE_T_ADCCK2_1) - l->last_step_ps);
    require(b, CK2_FALL, ADCCK_RISE, mode_limit_ps(l, RULE_T_CNV_1));
    require(b, ADCCK_RISE, CK1_RISE, turn_ps + mode_limit_ps(l, RULE_T_SET_1));
    if (l->repeat == 1) {
        require(b, CK1_RISE, ADCCK_FALL, period_ps + planner_limit_ps(l->request, RULE_T_CK1ADC));
        return;
    }
    require(b, CK1_RISE, ADCCK_RISE, 1 - turn_ps - l->step_ps);
    if (l->request->config->param[PARAM_EARLY_RESET] == EARLY_RESET_FIRST_CHANNEL)
        require(b, ADCCK_RISE, CK1_FALL, 1 - l->last_step_ps);
}

/* Rounds a time to the planner's grid, which starts afresh with every pixel period. */
static afe_ps on_pixel_grid(afe_ps time_ps, afe_ps period_ps) {
    afe_ps start_ps = afe_whole_periods(time_ps, period_ps) * period_ps;
    afe_ps offset_ps = afe_on_grid(time_ps - start_ps);
    return start_ps + (offset_ps < period_ps ? offset_ps : period_ps);
}

/* The legal time nearest to the edge's default. Ours: a margin of up to 2 % of an ADCCK period. */
static afe_ps choose(const layout *l, const bounds *b, int edge) {
    afe_ps earliest_ps = b->least_ps[ZERO][edge];
    afe_ps latest_ps = -b->least_ps[edge][ZERO];
    afe_ps margin_ps = afe_lesser(l->step_ps / 50, (latest_ps - earliest_ps) / 2);
    afe_ps time_ps =
        afe_lesser(afe_greater(l->edge_ps[edge], earliest_ps + margin_ps), latest_ps - margin_ps);
    return on_pixel_grid(time_ps, l->request->period_ps);
}

/* Places the free edges. If no placement is legal, returns false and changes no edge. */
static bool solve(layout *l, int turn) {
    bounds b;
    require_rules(l, turn, &b);
    for (int edge = 0; edge < EDGES; edge++)
        if (l->fixed[edge])
            fix(&b, edge, l->edge_ps[edge]);
    layout solved = *l;
    for (int edge = 0; edge < EDGES && !b.impossible; edge++) {
        if (l->fixed[edge])
            continue;
        solved.edge_ps[edge] = choose(l, &b, edge);
        fix(&b, edge, solved.edge_ps[edge]);
    }
    if (!b.impossible)
        *l = solved;
    return !b.impossible;
}

/* How far the default shape moves to meet the user's ADCCK rise, else CK2 fall, else CK1 fall. */
static afe_ps shift_for_wishes(const layout *l) {
    const afe_wish *wish = l->request->wish;
    afe_ps period_ps = l->request->period_ps;
    afe_ps shift_ps;
    if (wish[PIN_ADCCK].given)
        shift_ps = wish[PIN_ADCCK].lead_ps - l->edge_ps[ADCCK_RISE];
    else if (wish[PIN_CK2].given)
        shift_ps = wish[PIN_CK2].trail_ps - l->edge_ps[CK2_FALL];
    else if (wish[PIN_CK1].given)
        shift_ps = wish[PIN_CK1].trail_ps - l->edge_ps[CK1_FALL];
    else
        return l->request->origin_ps;
    return shift_ps - afe_whole_periods(shift_ps + period_ps / 2, period_ps) * period_ps;
}

static void draw_shape(layout *l) {
    const int *shape = l->repeat == 1 ? one_channel_shape : three_channel_shape;
    afe_ps period_ps = l->request->period_ps;
    for (int edge = 0; edge < EDGES; edge++)
        l->edge_ps[edge] = period_ps - l->last_step_ps + l->step_ps * shape[edge] / 1000;
    l->edge_ps[ADCCK_RISE] = period_ps;
    l->edge_ps[ADCCK_FALL] = period_ps + l->step_ps / 2;
    afe_ps shift_ps = shift_for_wishes(l);
    for (int edge = 0; edge < EDGES; edge++)
        l->edge_ps[edge] = on_pixel_grid(l->edge_ps[edge] + shift_ps, period_ps);
}

static void take_wish(layout *l, int pin, int rise, int fall) {
    const afe_wish *wish = &l->request->wish[pin];
    afe_clock clock = {.lead_ps = l->edge_ps[rise], .trail_ps = l->edge_ps[fall]};
    afe_grant_wish(&clock, wish, l->request->period_ps);
    l->edge_ps[rise] = clock.lead_ps;
    l->edge_ps[fall] = clock.trail_ps;
    l->fixed[rise] = l->fixed[fall] = wish->given;
}

static void move_pulse(layout *l, int rise, int fall, afe_ps by_ps) {
    l->edge_ps[rise] += by_ps;
    l->edge_ps[fall] += by_ps;
}

/* A wish for ADCCK may name any of a pixel's pulses. Edge 0 is the first rise from `sampled_ps`. */
static void find_edge_0(layout *l, afe_ps sampled_ps) {
    afe_ps period_ps = l->request->period_ps;
    afe_ps periods = afe_whole_periods(sampled_ps - 1 - l->edge_ps[ADCCK_RISE], period_ps);
    afe_ps first_ps = l->edge_ps[ADCCK_RISE] + periods * period_ps;
    afe_ps turn = (sampled_ps - 1 - first_ps) / l->step_ps + 1;
    move_pulse(l, ADCCK_RISE, ADCCK_FALL,
               periods * period_ps + (turn < l->repeat ? turn * l->step_ps : period_ps));
}

/* Picks the pulses that belong to one pixel: CK1's is the last that falls before CK2's. */
static void gather_pixel(layout *l) {
    afe_ps period_ps = l->request->period_ps;
    afe_ps gap_ps = l->edge_ps[CK2_FALL] - l->edge_ps[CK1_FALL];
    move_pulse(l, CK1_RISE, CK1_FALL, afe_whole_periods(gap_ps - 1, period_ps) * period_ps);
    find_edge_0(l, l->edge_ps[CK2_FALL]);
}

/* A sampling pulse that the user has not fixed keeps its default distance from edge 0. */
static void follow_wishes(layout *l, const layout *shape) {
    if (l->fixed[ADCCK_RISE] && (l->fixed[CK2_FALL] || l->fixed[CK1_FALL]))
        find_edge_0(l, l->edge_ps[l->fixed[CK2_FALL] ? CK2_FALL : CK1_FALL]);
    afe_ps by_ps = l->edge_ps[ADCCK_RISE] - shape->edge_ps[ADCCK_RISE];
    if (!l->fixed[CK1_FALL])
        move_pulse(l, CK1_RISE, CK1_FALL, by_ps);
    if (!l->fixed[CK2_FALL])
        move_pulse(l, CK2_RISE, CK2_FALL, by_ps);
    if (l->fixed[CK1_FALL] && l->fixed[CK2_FALL])
        gather_pixel(l);
}

void vsp32x0_place_clocks(const afe_plan_request *request, afe_clock *adcck, afe_clock *ck1,
                          afe_clock *ck2) {
    afe_ps step_ps = afe_repeat_ps(request->period_ps, adcck->repeat);
    layout l = {.request = request, .repeat = adcck->repeat, .step_ps = step_ps < 1 ? 1 : step_ps};
    l.last_step_ps = request->period_ps - (l.repeat - 1) * l.step_ps;
    draw_shape(&l);
    layout shape = l;
    take_wish(&l, PIN_ADCCK, ADCCK_RISE, ADCCK_FALL);
    take_wish(&l, PIN_CK1, CK1_RISE, CK1_FALL);
    take_wish(&l, PIN_CK2, CK2_RISE, CK2_FALL);
    follow_wishes(&l, &shape);
    bool legal = false;
    for (int turn = 1; turn <= l.repeat && !legal; turn++) /* the default turn comes first */
        legal = solve(&l, turn % l.repeat);
    if (!legal)
        gather_pixel(&l);

    adcck->lead_ps = l.edge_ps[ADCCK_RISE];
    adcck->trail_ps = l.edge_ps[ADCCK_FALL];
    ck1->lead_ps = l.edge_ps[CK1_RISE];
    ck1->trail_ps = l.edge_ps[CK1_FALL];
    ck2->lead_ps = l.edge_ps[CK2_RISE];
    ck2->trail_ps = l.edge_ps[CK2_FALL];
}

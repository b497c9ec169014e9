/* What the pairing tells a witness of the pulses between whole pixels.
 *
 * A case has a letter for each step: r and d are a reference and a data sample, b blanks that
 * pixel, c converts it, and 0 converts nothing. < begins anew, . stops, and ~ turns the inputs off
 * or on. Each gap is written as its conversions, references and data samples, then x if it is
 * excused, ! if it was reported, and . if it is open. */
#include <stdio.h>
#include <string.h>

#include "core/line_rules.h"
#include "core/pairing.h"
#include "support/check.h"

static const afe_rule rules[] = {AFE_SAMPLE_LOST_RULE, AFE_SAMPLE_MISSING_RULE};
static const afe_part part = {.rules = rules, .rule_count = AFE_COUNT(rules)};

static char told[128];
static afe_gap last;

static void on_gap(void *context, const afe_gap *gap) {
    (void)context;
    last = *gap;
    sprintf(told + strlen(told), "%s%d%d%d%s%s%s", *told ? " " : "", (int)gap->conversions,
            (int)gap->references, (int)gap->data, gap->excused ? "x" : "", gap->reported ? "!" : "",
            gap->open ? "." : "");
}

static void tell(const char *steps, const char *gaps) {
    static afe_model model;
    model = (afe_model){.part = &part, .witness.on_gap = *gaps ? on_gap : NULL};
    afe_input input;
    afe_input_init(&input, &model, 0, &(afe_input_spec){0});
    input.mode.cds = strchr(steps, 'r');
    afe_pairing pairing = {0};
    afe_pair_anew(&pairing, &input);
    *told = '\0';
    uint64_t newest = 0;
    for (const char *step = steps; *step; step++) {
        model.now_ps++;
        if (*step == 'r')
            afe_pair_reference(&pairing);
        else if (*step == 'd')
            newest = afe_pair_data(&pairing);
        else if (*step == 'b')
            afe_pair_blank(&pairing);
        else if (*step == '~')
            model.ignores_inputs = !model.ignores_inputs;
        else if (*step == '<')
            afe_pair_anew(&pairing, &input);
        else if (*step == '.')
            afe_pair_stop(&pairing);
        else
            afe_pair_conversion(&pairing, *step == 'c' ? newest : 0);
    }
    check_case("%s", steps);
    CHECK_TEXT(told, gaps);
}

int main(void) {
    tell("rdcrdc.", "000 000 000.");
    CHECK(last.cds && last.from_ps == 5 && last.to_ps == 7);
    tell("dcdc", "000 000");
    CHECK(!last.cds && last.from_ps == 1 && last.to_ps == 3);
    tell("rdc00rdc", "000 200");
    tell("rdcrdrdc", "000 011!");
    tell("rdcr0rdc", "000 110");
    tell("rdcd0rdc", "000 101");
    tell("rdcrdrdrdrdrdrdr.", "000 076.");
    tell("rdrdrdrdrdrdc", "055");
    tell("rdcrdbcdbrdbrdc", "000 000!");
    tell("rdc0rdbc0rdc", "000 200");
    tell("~0~rdc", "100x");
    tell("rd~c", "000x");
    tell("rd00<rdc", "000");
    tell("rdrd.rdc", "022. 000");
    CHECK_EQ(last.from_ps, 0);
    tell("rdrdc.", ""); /* with no witness */
    return check_result();
}

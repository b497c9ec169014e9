#include "hosts/library/session.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/memory.h"
#include "check/excuse.h"

problem *last_problem(void) {
    static _Thread_local problem last;
    return &last;
}

const char *afesim_error(void) {
    return last_problem()->text;
}

bool session_load(session *loaded, const char *path, const char *settings) {
    *loaded = (session){0};
    if (!path || !*path)
        return bad_input(last_problem(), "no scenario file is named");
    char *text = text_of("%s", settings ? settings : "");
    const char **list = NEW(const char *, strlen(text));
    int count = 0;
    char *rest;
    for (char *item = strtok_r(text, ";", &rest); item; item = strtok_r(NULL, ";", &rest))
        if (item[strspn(item, " ")])
            list[count++] = item + strspn(item, " ");
    bool ok = scenario_load(&loaded->s, path, list, count, last_problem());
    if (ok)
        schedule_make(&loaded->s, &loaded->schedule);
    arena_keep(&loaded->s.pool, text);
    free(list);
    return ok;
}

bool session_allows(session *loaded, const afe_rule *rule) {
    if (is_expected(&loaded->s, rule->name))
        return true;
    if (rule->spoils_picture && !loaded->knows_excuse) {
        loaded->excuses_picture = would_excuse_picture(&loaded->schedule);
        loaded->knows_excuse = true;
    }
    return rule->spoils_picture && loaded->excuses_picture;
}

afesim_violation session_describe(const afe_violation *violation, const char *pins) {
    const afe_rule *rule = violation->rule;
    afesim_violation told = {rule->name, violation->time_ps, violation->measured, violation->limit};
    char *details = violation_details(violation);
    snprintf(told.text, sizeof told.text, "%s (%s) broke%s%s; " DECLARE_ADVICE, rule->name,
             rule->about, details, pins, rule->name);
    free(details);
    return told;
}

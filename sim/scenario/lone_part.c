#include "scenario/lone_part.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "base/memory.h"
#include "base/names.h"
#include "scenario/overlay.h"

const afe_part *find_afe(const char *name, problem *why) {
    names known = {.count = 0};
    for (int i = 0; afe_part_at(i); i++)
        names_add(&known, afe_part_at(i)->name, i);
    int index = names_find(&known, name);
    if (index >= 0)
        return afe_part_at(index);
    bad_input(why, "unknown part '%.80s'. %s", name, names_advice(&known, name).text);
    return NULL;
}

static bool is_allowed(const char *const *allowed, const char *setting) {
    for (; *allowed; allowed++) {
        size_t length = strlen(*allowed);
        if (strncasecmp(setting, *allowed, length) == 0 && strchr(".= ", setting[length]))
            return true;
    }
    return false;
}

bool check_setting_keys(const char *command, const char *const *allowed,
                        const char *const *settings, int count, problem *why) {
    for (int i = 0; i < count; i++) {
        if (is_allowed(allowed, settings[i]))
            continue;
        char list[512] = "";
        for (const char *const *key = allowed; *key; key++)
            snprintf(list + strlen(list), sizeof list - strlen(list), "%s%s", *list ? ", " : "",
                     *key);
        return bad_input(why, "--set %.200s: %s takes only these keys: %s", settings[i], command,
                         list);
    }
    return true;
}

bool scenario_for_part(scenario *s, const afe_part *part, const char *const *own,
                       const char *const *settings, int count, problem *why) {
    int own_count = 0;
    while (own[own_count])
        own_count++;
    const char **all = NEW(const char *, 1 + own_count + count);
    char *first = text_of("afe.part=%s", part->name);
    all[0] = first;
    for (int i = 0; i < own_count + count; i++)
        all[1 + i] = i < own_count ? own[i] : settings[i - own_count];
    bool ok = scenario_load(s, overlay_no_file, all, 1 + own_count + count, why);
    arena_keep(&s->pool, first);
    free(all);
    return ok;
}

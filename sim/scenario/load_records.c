/* Loads the keys that regressions use: the scenario's tags, and the digests and stored stream that
 * a run is compared with. */
#include <string.h>

#include "formats/streams/stream_reader.h"
#include "scenario/loader.h"
#include "scenario/overlay.h"

bool is_digest(const char *text) {
    return strlen(text) == 16 && strspn(text, "0123456789abcdefABCDEF") == 16;
}

static bool has_draw(const node *value) {
    bool found = value->drawn;
    EACH(item, value)
        found |= item->drawn;
    return found;
}

static void refuse_draws(loader *l) {
    static const char *const fixed[] = {"format", "seed", "extends", "tags"};
    for (int i = 0; i < COUNT(fixed); i++)
        if (at(l, fixed[i]) && has_draw(at(l, fixed[i])))
            refuse(&l->r, at(l, fixed[i]), "cannot be drawn: it is needed before any draw");
}

static const node *load_digest(loader *l, const char *name) {
    const char *digest = key_text(&l->r, at(l, name), NEW_DIGEST);
    if (!is_digest(digest) && strcmp(digest, NEW_DIGEST) != 0)
        refuse(&l->r, at(l, name),
               "expected 16 hexadecimal digits, or '%s' for --accept to fill in", NEW_DIGEST);
    return at(l, name);
}

void load_records(loader *l) {
    expectation *expect = &l->s->expect;
    refuse_draws(l);
    const node *tags = as_list(&l->r, at(l, "tags"), "a list of words, such as [smoke, colour]");
    EACH(tag, tags)
        key_text(&l->r, tag, "");

    expect->digest = load_digest(l, "expect.digest");
    expect->image_digest = load_digest(l, "expect.image_digest");
    if (expect->image_digest && !l->s->asic.image.enabled)
        refuse(&l->r, expect->image_digest,
               "there is no corrected picture without the image path; set asic.image.enable");

    expect->golden = at(l, "expect.golden");
    if (!key_text(&l->r, expect->golden, NULL))
        return;
    problem why;
    expect->golden_path = path_in(&l->s->pool, expect->golden);
    if (!stream_check_name(expect->golden_path, &why))
        refuse(&l->r, expect->golden, "%s", why.text);
}

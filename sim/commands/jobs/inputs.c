/* Digests the scenario, settings and files that a job's result depends on, so that --resume can
 * tell whether a record is still valid. */
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <xxhash.h>

#include "base/memory.h"
#include "check/manifest.h"
#include "commands/jobs/runner.h"
#include "scenario/overlay.h"

bool digest_file(const char *path, uint64_t *digest) {
    struct stat found;
    FILE *stream = stat(path, &found) == 0 && S_ISREG(found.st_mode) ? fopen(path, "rb") : NULL;
    if (!stream)
        return false;
    char chunk[1 << 16];
    for (size_t got; (got = fread(chunk, 1, sizeof chunk, stream));)
        *digest = XXH64(chunk, got, *digest);
    bool ok = !ferror(stream);
    fclose(stream);
    return ok;
}

/* Digests a file and any stream manifest beside it, which no scenario key names. Whether each
 * exists is digested too, so that an empty file differs from a missing one. */
static void digest_named(arena *pool, const char *path, uint64_t *digest) {
    bool found[] = {digest_file(path, digest),
                    digest_file(ARENA_TEXT(pool, "%s" MANIFEST_SUFFIX, path), digest)};
    *digest = XXH64(found, sizeof found, *digest);
}

/* Every scalar is tried as a file name, so that no list of the keys that name files is needed. */
static void digest_node(arena *pool, const node *value, uint64_t *digest) {
    int shape[] = {(int)value->kind, value->count};
    *digest = XXH64(shape, sizeof shape, *digest);
    if (value->key)
        *digest = XXH64(value->key, strlen(value->key), *digest);
    *digest = XXH64(value->text, strlen(value->text), *digest);
    if (value->kind == NODE_SCALAR)
        digest_named(pool, path_in(pool, value), digest);
    EACH(item, value)
        digest_node(pool, item, digest);
}

uint64_t job_inputs(const char *path, const char *const *settings, int setting_count) {
    arena pool = {0};
    problem why;
    layers files;
    uint64_t digest = 0;
    bool readable = overlay_layers(&pool, path, &files, &why);
    for (int i = 0; readable && i < files.count; i++)
        digest_node(&pool, files.root[i], &digest);
    for (int i = 0; i < setting_count; i++) {
        node *alone = node_new(&pool, NODE_MAP, (place){"", ""});
        overlay_set(&pool, alone, settings[i], &why);
        digest_node(&pool, alone, &digest);
    }
    arena_free(&pool);
    return digest;
}

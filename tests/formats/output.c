#include "formats/output.h"

#include <fcntl.h>
#include <sys/wait.h>

#include "support/scratch.h"

static bool write_text(const char *path, const char *text) {
    output *file = output_open(path, &why);
    if (!file)
        return false;
    fputs(text, output_stream(file));
    return output_commit(file, &why);
}

static struct stat entry_of(const char *path) {
    struct stat found = {0};
    lstat(path, &found);
    return found;
}

/* Gives the wait status. */
static int in_child(int (*body)(int), int argument) {
    fflush(NULL);
    pid_t child = fork();
    if (child == 0)
        _exit(body(argument));
    int outcome = -1;
    waitpid(child, &outcome, 0);
    return outcome;
}

static void takes_its_name_when_whole(void) {
    put_file("a", BYTES("old"));
    output *file = output_open("a", &why);
    fputs("new", output_stream(file));
    fflush(output_stream(file));
    CHECK(file_is("a", BYTES("old")));
    CHECK(file_is(output_working_path(file), BYTES("new")));
    CHECK(output_commit(file, &why));
    CHECK(file_is("a", BYTES("new")));

    file = output_open("a", &why);
    fputs("half", output_stream(file));
    output_discard(file);
    output_discard(NULL);
    CHECK(file_is("a", BYTES("new")));
    CHECK_EQ(count_files(), 1);
}

static void keeps_the_mode(void) {
    umask(027);
    CHECK(write_text("a", "1"));
    CHECK_EQ(entry_of("a").st_mode & 0777, 0640);
    chmod("a", 0666);
    CHECK(write_text("a", "2"));
    CHECK_EQ(entry_of("a").st_mode & 0777, 0666);
}

static void follows_links(void) {
    CHECK(make_directory("sub", &why));
    CHECK(symlink("target", "sub/near") == 0 && symlink("sub/near", "far") == 0);
    CHECK(write_text("far", "made"));
    CHECK(write_text("far", "replaced"));
    CHECK(file_is("sub/target", BYTES("replaced")));
    CHECK(S_ISLNK(entry_of("far").st_mode) && S_ISLNK(entry_of("sub/near").st_mode));
}

static int print_through_own_file(int unused) {
    (void)unused;
    dup2(open("log", O_WRONLY | O_APPEND), STDOUT_FILENO);
    return !write_text("log", " after");
}

static void writes_in_place(void) {
    CHECK(mkfifo("pipe", 0600) == 0);
    int end = open("pipe", O_RDONLY | O_NONBLOCK);
    char got[8] = "";
    CHECK(write_text("pipe", "piped"));
    CHECK_EQ(read(end, got, sizeof got - 1), 5);
    CHECK_TEXT(got, "piped");
    CHECK(S_ISFIFO(entry_of("pipe").st_mode));
    close(end);

    put_file("log", BYTES("before"));
    CHECK_EQ(in_child(print_through_own_file, 0), 0);
    CHECK(file_is("log", BYTES("before after")));
}

static void refuses_bad_paths(void) {
    CHECK(make_directory("sub", &why) && write_text("a", "") && symlink("loop", "loop") == 0);
    CHECK_REFUSED(output_open("no/a", &why), STATUS_BAD_INPUT, "no/a: cannot write: its directory");
    CHECK_REFUSED(output_open("no/", &why), STATUS_BAD_INPUT, "does not exist");
    CHECK_REFUSED(output_open("sub", &why), STATUS_BAD_INPUT, "Is a directory");
    CHECK_REFUSED(output_open("a/b", &why), STATUS_BAD_INPUT, "Not a directory");
    CHECK_REFUSED(output_open("loop", &why), STATUS_BAD_INPUT, "loop: cannot write");
    CHECK_REFUSED(output_open("", &why), STATUS_BAD_INPUT, "empty");

    char name[257] = "";
    memset(name, 'n', 255);
    CHECK(write_text(name, "the longest name"));
    name[255] = 'n';
    CHECK_REFUSED(output_open(name, &why), STATUS_BAD_INPUT, "too long");
    CHECK_EQ(count_files(), 4);
}

static bool denied(const char *path) {
    return !write_text(path, "") && why.status == STATUS_BAD_INPUT &&
           strstr(why.text, "Permission denied");
}

static int try_protected_paths(int unused) {
    (void)unused;
    enum { NOBODY = 65534 };
    if (geteuid() == 0 && setuid(NOBODY) != 0)
        return 0; /* a container with no user but root, whom no mode stops */
    return !(write_text("open", "") && denied("protected") && denied("closed/a"));
}

static void respects_permissions(void) {
    put_file("protected", BYTES("old"));
    CHECK(chmod("protected", 0444) == 0 && mkdir("closed", 0555) == 0 && chmod(".", 0777) == 0);
    CHECK_EQ(in_child(try_protected_paths, 0), 0);
    chmod(".", 0700);
}

static void blames_the_machine(void) {
    put_file("a", BYTES("old"));
    rlim_t before = limit_file_size(4);
    bool written = write_text("a", "more than fits");
    limit_file_size(before);
    CHECK(!written && why.status == STATUS_MACHINE);
    CHECK_TEXT(why.text, "a: cannot write: File too large");

    output *file = output_open("a", &why);
    close(fileno(output_stream(file)));
    CHECK_REFUSED(output_commit(file, &why), STATUS_MACHINE, "a: cannot write");
    CHECK(file_is("a", BYTES("old")));

    file = output_open("b", &why);
    CHECK(make_directory("b", &why));
    CHECK_REFUSED(output_commit(file, &why), STATUS_MACHINE, "b: cannot write");
    CHECK_EQ(count_files(), 2);
}

/* Signal 0 stands for exit(). */
static int end_with_open_output(int number) {
    if (number)
        signal(number, SIG_DFL);
    output_clean_up_on_exit();
    if (!output_open("child", &why))
        return 1;
    raise(number);
    exit(0);
}

static int ignore_hangup(int unused) {
    (void)unused;
    signal(SIGHUP, SIG_IGN);
    output_clean_up_on_exit();
    return raise(SIGHUP);
}

static void cleans_up_at_the_end(void) {
    static const int endings[] = {0, SIGINT, SIGTERM, SIGHUP};
    output *parents = output_open("parent", &why);
    for (int i = 0; i < COUNT(endings); i++) {
        check_case("ended by signal %d", endings[i]);
        int outcome = in_child(end_with_open_output, endings[i]);
        CHECK_EQ(WIFSIGNALED(outcome) ? WTERMSIG(outcome) : outcome, endings[i]);
        CHECK_EQ(count_files(), 1);
    }
    CHECK(output_commit(parents, &why));
    CHECK_EQ(in_child(ignore_hangup, 0), 0);
}

static void makes_directories(void) {
    CHECK(make_directory("a//b/c/", &why) && make_directory("a/b", &why));
    CHECK(make_directory(scratch_path, &why));
    CHECK(write_text("a/b/c/file", ""));
    CHECK_REFUSED(make_directory("a/b/c/file", &why), STATUS_BAD_INPUT, "Not a directory");
    CHECK_REFUSED(make_directory("a/b/c/file/d", &why), STATUS_BAD_INPUT, "a/b/c/file/d: ");
    CHECK_REFUSED(make_directory("", &why), STATUS_BAD_INPUT, "empty");
}

static void tells_extensions(void) {
    CHECK(has_extension("a.PnG", ".png"));
    CHECK(!has_extension("png", ".png"));
    CHECK(!has_extension("a.png/b", ".png"));
}

int main(void) {
    static void (*const tests[])(void) = {
        takes_its_name_when_whole, keeps_the_mode,       follows_links,      writes_in_place,
        refuses_bad_paths,         respects_permissions, blames_the_machine, makes_directories,
        tells_extensions,          cleans_up_at_the_end,
    };
    enter_scratch();
    for (int i = 0; i < COUNT(tests); i++) {
        tests[i]();
        empty_scratch();
    }
    return leave_scratch();
}

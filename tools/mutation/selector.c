#include "selector.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/mman.h>
#include <unistd.h>

long mutant_chosen;
unsigned char *mutant_marks;

/* The marks are mapped, so that all of a test's processes share them, however they end. */
__attribute__((constructor)) static void select_mutant(void) {
    const char *number = getenv("AFESIM_MUTANT");
    const char *path = getenv("AFESIM_MUTANT_MARKS");
    mutant_chosen = number ? strtol(number, NULL, 10) : 0;
    if (!path)
        return;
    int file = open(path, O_RDWR);
    mutant_marks =
        mmap(NULL, (size_t)lseek(file, 0, SEEK_END), PROT_READ | PROT_WRITE, MAP_SHARED, file, 0);
    if (mutant_marks == MAP_FAILED)
        abort();
    close(file);
}

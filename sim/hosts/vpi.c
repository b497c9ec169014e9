/* The calls of library/dpi.h as system tasks, for Icarus Verilog, which has no DPI. Each task takes
 * the same arguments as its function, and a last one for the result if there is one. Finish and
 * close have no task: a chip is finished by a callback at the end of the simulation. */
#include <stdlib.h>
#include <vpi_user.h>

#include "base/memory.h"
#include "hosts/library/dpi.h"

enum { MAX_ARGUMENTS = 8 };

typedef struct {
    const char *name;
    int arguments;
    void (*call)(const vpiHandle *argument);
} task;

static void get_words(vpiHandle from, afe_logic *words, int count) {
    s_vpi_value value = {.format = vpiVectorVal};
    vpi_get_value(from, &value);
    for (int i = 0; i < count; i++)
        words[i] =
            (afe_logic){(uint32_t)value.value.vector[i].aval, (uint32_t)value.value.vector[i].bval};
}

static void put_words(vpiHandle to, const afe_logic *words, int count) {
    s_vpi_vecval vector[HDL_ANALOG_WORDS];
    for (int i = 0; i < count; i++)
        vector[i] = (s_vpi_vecval){(PLI_INT32)words[i].bits, (PLI_INT32)words[i].unknown};
    vpi_put_value(to, &(s_vpi_value){vpiVectorVal, {.vector = vector}}, NULL, vpiNoDelay);
}

static int64_t get_long(vpiHandle from) {
    afe_logic words[2];
    get_words(from, words, 2);
    return (int64_t)((uint64_t)words[1].bits << 32 | words[0].bits);
}

static void put_long(vpiHandle to, int64_t number) {
    afe_logic words[] = {afe_known((uint32_t)number),
                         afe_known((uint32_t)((uint64_t)number >> 32))};
    put_words(to, words, 2);
}

static int get_int(vpiHandle from) {
    s_vpi_value value = {.format = vpiIntVal};
    vpi_get_value(from, &value);
    return value.value.integer;
}

/* Gives a copy for the caller to free, as the simulator's own lasts only until the next VPI
 * call. */
static char *get_text(vpiHandle from) {
    s_vpi_value value = {.format = vpiStringVal};
    vpi_get_value(from, &value);
    return text_of("%s", value.value.str);
}

/* Icarus runs no task in a final block, so a chip's last reports are printed from here. */
static PLI_INT32 finish_chip(p_cb_data data) {
    int64_t handle = (intptr_t)data->user_data;
    const char *text;
    afesim_dpi_finish(handle);
    for (afesim_dpi_message(handle, &text); *text; afesim_dpi_message(handle, &text)) {
        vpi_printf("ERROR: %s\n", text);
        vpip_set_return_value(1);
    }
    return 0;
}

static void call_open(const vpiHandle *argument) {
    char *text[] = {get_text(argument[0]), get_text(argument[1]), get_text(argument[2])};
    int64_t handle =
        afesim_dpi_open(text[0], text[1], text[2], get_int(argument[3]), get_int(argument[4]));
    put_long(argument[5], handle);
    PLI_BYTE8 *chip = (PLI_BYTE8 *)(intptr_t)handle; /* NOLINT(performance-no-int-to-ptr) */
    if (handle)
        vpi_register_cb(&(s_cb_data){cbEndOfSimulation, finish_chip, .user_data = chip});
    for (int i = 0; i < COUNT(text); i++)
        free(text[i]);
}

static void call_step(const vpiHandle *argument) {
    afe_logic in[2];
    afe_logic out[2];
    int64_t off;
    int news;
    int64_t next_ps;
    get_words(argument[2], in, 2);
    afesim_dpi_step(get_long(argument[0]), get_long(argument[1]), in, out, &off, &news, &next_ps);
    put_words(argument[3], out, 2);
    put_words(argument[5], &(afe_logic){(uint32_t)news}, 1);
    put_long(argument[6], next_ps);
}

static void call_drive_analog(const vpiHandle *argument) {
    afe_logic wave[HDL_ANALOG_WORDS];
    get_words(argument[3], wave, HDL_ANALOG_WORDS);
    afesim_dpi_drive_analog(get_long(argument[0]), get_long(argument[1]), get_int(argument[2]),
                            wave);
}

static void call_read_analog(const vpiHandle *argument) {
    afe_logic wave[HDL_ANALOG_WORDS];
    afesim_dpi_read_analog(get_long(argument[0]), get_int(argument[1]), wave);
    put_words(argument[2], wave, HDL_ANALOG_WORDS);
}

static void call_start(const vpiHandle *argument) {
    afesim_dpi_start(get_long(argument[0]), get_long(argument[1]));
}

/* $finish sets Icarus's exit status to 0, whatever $error has said before. */
static PLI_INT32 exit_with_failure(p_cb_data data) {
    (void)data;
    vpip_set_return_value(1);
    return 0;
}

static void call_message(const vpiHandle *argument) {
    const char *text;
    afesim_dpi_message(get_long(argument[0]), &text);
    vpi_put_value(argument[1], &(s_vpi_value){vpiStringVal, {.str = (char *)text}}, NULL,
                  vpiNoDelay);
    if (*text)
        vpi_register_cb(&(s_cb_data){cbEndOfSimulation, exit_with_failure});
}

static const task tasks[] = {
    {"$afesim_dpi_open", 6, call_open},
    {"$afesim_dpi_step", 7, call_step},
    {"$afesim_dpi_drive_analog", 4, call_drive_analog},
    {"$afesim_dpi_read_analog", 3, call_read_analog},
    {"$afesim_dpi_start", 2, call_start},
    {"$afesim_dpi_message", 2, call_message},
};

/* Looks up the arguments once for each place that calls a task, and keeps them for call(). */
static PLI_INT32 compile(PLI_BYTE8 *data) {
    const task *wanted = (const task *)(void *)data;
    vpiHandle site = vpi_handle(vpiSysTfCall, NULL);
    vpiHandle *argument = NEW(vpiHandle, MAX_ARGUMENTS);
    vpiHandle all = vpi_iterate(vpiArgument, site);
    int count = 0;
    for (vpiHandle next; all && (next = vpi_scan(all)); count++)
        argument[count % MAX_ARGUMENTS] = next;
    vpi_put_userdata(site, argument);
    if (count != wanted->arguments) {
        vpi_printf("ERROR: %s takes %d arguments, not %d\n", wanted->name, wanted->arguments,
                   count);
        vpip_set_return_value(1);
        vpi_control(vpiFinish, 1);
    }
    return 0;
}

static PLI_INT32 call(PLI_BYTE8 *data) {
    ((const task *)(void *)data)->call(vpi_get_userdata(vpi_handle(vpiSysTfCall, NULL)));
    return 0;
}

static void register_tasks(void) {
    for (int i = 0; i < COUNT(tasks); i++)
        vpi_register_systf(&(s_vpi_systf_data){.type = vpiSysTask,
                                               .tfname = tasks[i].name,
                                               .calltf = call,
                                               .compiletf = compile,
                                               .user_data = (PLI_BYTE8 *)&tasks[i]});
}

void (*vlog_startup_routines[])(void) = {register_tasks, NULL};

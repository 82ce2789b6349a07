// SPDX-License-Identifier: MIT
/* Counts with the keys up and down. Build: cc counter.c -lsystemd */
#include <err.h>
#include <string.h>
#include <systemd/sd-bus.h>

#define CALL(path, interface, method, reply, ...)                                                  \
	if (sd_bus_call_method(bus, "io.segmentd1", path, "io.segmentd1." interface, method,       \
			       &error, reply, __VA_ARGS__) < 0)                                    \
	errx(1, "%s: %s", method, error.message)

int main(void)
{
	sd_bus_error error = SD_BUS_ERROR_NULL;
	sd_bus_message *opened, *signal;
	const char *layer, *key, *action;
	sd_bus *bus;
	int count = 0;

	if (sd_bus_open_system(&bus) < 0)
		errx(1, "there is no system bus");
	CALL("/io/segmentd1/front", "Panel", "OpenLayer", &opened, "i", 10);
	sd_bus_message_read(opened, "o", &layer);
	/* This is all that it takes to live through a restart. */
	CALL(layer, "Layer", "Keep", NULL, "");
	CALL(layer, "Layer", "GrabKeys", NULL, "as", 2, "up", "down");
	CALL(layer, "Display", "SetNumber", NULL, "ds", 0.0, "");

	/* Grabbed keys are addressed to us, so they need no match. */
	for (int got; (got = sd_bus_process(bus, &signal)) >= 0; sd_bus_message_unref(signal)) {
		if (got == 0)
			sd_bus_wait(bus, UINT64_MAX);
		if (!signal || !sd_bus_message_is_signal(signal, "io.segmentd1.Keypad", "KeyEvent"))
			continue;
		if (sd_bus_message_read(signal, "ss", &key, &action) < 0 || strcmp(action, "press"))
			continue;
		count += strcmp(key, "up") == 0 ? 1 : -1;
		CALL(layer, "Display", "SetNumber", NULL, "ds", (double)count, "");
	}
	errx(1, "the bus has gone");
}

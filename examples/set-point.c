// SPDX-License-Identifier: MIT
/* Lets a person set a temperature, and prints it. Build: cc set-point.c -lsystemd */
#include <err.h>
#include <stdio.h>
#include <string.h>
#include <systemd/sd-bus.h>

#define CALL(path, interface, method, reply, ...)                                                  \
	if (sd_bus_call_method(bus, "io.segmentd1", path, "io.segmentd1." interface, method,       \
			       &error, reply, __VA_ARGS__) < 0)                                    \
	errx(1, "%s: %s", method, error.message)

int main(void)
{
	sd_bus_error error = SD_BUS_ERROR_NULL;
	sd_bus_message *opened, *answer;
	const char *layer, *outcome, *value;
	sd_bus *bus;

	if (sd_bus_open_system(&bus) < 0)
		errx(1, "there is no system bus");
	sd_bus_set_method_call_timeout(bus, 3600 * 1000000ULL);
	CALL("/io/segmentd1/front", "Panel", "OpenLayer", &opened, "i", 10);
	sd_bus_message_read(opened, "o", &layer);
	CALL(layer, "Layer", "Ask", NULL, "sa{sv}", "number", 3, "start", "i", 180, "max", "i", 250,
	     "step", "i", 5);
	CALL(layer, "Layer", "WaitAnswer", &answer, "t", (uint64_t)0);
	sd_bus_message_read(answer, "ss", &outcome, &value);
	puts(value);
	return strcmp(outcome, "ok") != 0;
}

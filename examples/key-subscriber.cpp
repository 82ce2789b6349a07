// SPDX-License-Identifier: MIT
/* Prints every panel's key events. Usage: key-subscriber [--session]
 * Build: c++ key-subscriber.cpp -lsystemd */
#include <cstring>
#include <iostream>

#include <systemd/sd-bus.h>

static int on_key(sd_bus_message *signal, void * /* data */, sd_bus_error * /* error */)
{
	const char *key = nullptr;
	const char *action = nullptr;

	/* A session bus lets anyone address us, and vouches only for a broadcast. */
	if (!sd_bus_message_get_destination(signal) &&
	    sd_bus_message_read(signal, "ss", &key, &action) > 0)
		std::cout << sd_bus_message_get_path(signal) << ' ' << key << ' ' << action
			  << std::endl;
	return 0;
}

int main(int argc, char **argv)
{
	const bool session = argc > 1 && std::strcmp(argv[1], "--session") == 0;
	sd_bus *bus = nullptr;
	int result = session ? sd_bus_open_user(&bus) : sd_bus_open_system(&bus);

	/* The match is on the name, so it also holds for a daemon that has restarted. */
	if (result >= 0)
		result = sd_bus_match_signal(bus, nullptr, "io.segmentd1", nullptr,
					     "io.segmentd1.Keypad", "KeyEvent", on_key, nullptr);
	while (result >= 0) {
		result = sd_bus_process(bus, nullptr);
		if (result == 0)
			result = sd_bus_wait(bus, UINT64_MAX);
	}
	std::cerr << "key-subscriber: " << std::strerror(-result) << '\n';
	sd_bus_unref(bus);
	return 1;
}

// SPDX-License-Identifier: MIT
/* A client that costs little itself. Usage: load PATH round-trips|calls|layers|naps COUNT */
#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <iostream>
#include <string>
#include <thread>
#include <vector>

#include <systemd/sd-bus.h>

namespace {

sd_bus *bus;

template <typename... Arguments>
sd_bus_message *call(const char *path, const char *interface, const char *method,
		     Arguments... arguments)
{
	sd_bus_message *reply = nullptr;

	if (sd_bus_call_method(bus, "io.segmentd1", path, interface, method, nullptr, &reply,
			       arguments...) < 0) {
		std::cerr << method << " failed\n";
		std::exit(1);
	}
	return reply;
}

void set_text(const char *path, long number)
{
	sd_bus_message_unref(call(path, "io.segmentd1.Display", "SetText", "s",
				  std::to_string(number % 10000).c_str()));
}

template <typename Call>
long nanoseconds(Call timed)
{
	const auto began = std::chrono::steady_clock::now();

	timed();
	return static_cast<long>((std::chrono::steady_clock::now() - began).count());
}

/* In alternating blocks, so that both see the same machine, and pings an idle daemon. */
void round_trips(const char *path, long count)
{
	std::vector<long> texts;
	std::vector<long> numbers;
	std::vector<long> expiring;
	std::vector<long> exact;
	std::vector<long> kept;
	std::vector<long> pings;
	sd_bus_message *opened = call(path, "io.segmentd1.Panel", "OpenLayer", "i", 1);
	const char *layer = nullptr;

	sd_bus_message_read(opened, "o", &layer);
	sd_bus_message_unref(call(layer, "io.segmentd1.Layer", "Keep", ""));
	for (long i = 0; i < count;) {
		for (int block = 0; block < 500; block++, i++)
			texts.push_back(nanoseconds([&] { set_text(path, i); }));
		for (int block = 0; block < 500; block++)
			numbers.push_back(nanoseconds([&] {
				sd_bus_message_unref(call(path, "io.segmentd1.Display", "SetNumber",
							  "ds", block / 7.0, "°C"));
			}));
		for (int block = 0; block < 500; block++)
			exact.push_back(nanoseconds([&] {
				sd_bus_message_unref(call(path, "io.segmentd1.Display", "Update",
							  "a{sv}", 2, "number", "s",
							  (std::to_string(block) + ".50").c_str(),
							  "exact", "b", 1));
			}));
		for (int block = 0; block < 500; block++)
			expiring.push_back(nanoseconds([&] {
				sd_bus_message_unref(call(path, "io.segmentd1.Display", "Update",
							  "a{sv}", 2, "text", "s",
							  std::to_string(block).c_str(),
							  "expires_ms", "u", 60000));
			}));
		for (int block = 0; block < 500; block++)
			kept.push_back(nanoseconds([&] { set_text(layer, block); }));
		sd_bus_message_unref(call(layer, "io.segmentd1.Display", "Clear", ""));
		sd_bus_message_unref(call(path, "io.segmentd1.Panel", "Sync", ""));
		for (int block = 0; block < 500; block++)
			pings.push_back(nanoseconds([&] {
				sd_bus_message_unref(
					call(path, "org.freedesktop.DBus.Peer", "Ping", ""));
			}));
	}
	sd_bus_message_unref(opened);
	for (std::vector<long> *times : {&texts, &numbers, &exact, &expiring, &kept, &pings}) {
		std::ranges::sort(*times);
		std::cout << (*times)[times->size() / 2] << '\n';
	}
}

void cycle_layer(const char *path, long number)
{
	sd_bus_message *reply = call(path, "io.segmentd1.Panel", "OpenLayer", "i", 1);
	const char *layer = nullptr;

	sd_bus_message_read(reply, "o", &layer);
	set_text(layer, number);
	sd_bus_message_unref(call(layer, "io.segmentd1.Layer", "Close", ""));
	sd_bus_message_unref(reply);
}

} // namespace

int main(int argc, char **argv)
{
	if (argc != 4 || sd_bus_open_user(&bus) < 0)
		return 2;

	const std::string mode = argv[2];
	const long count = std::strtol(argv[3], nullptr, 10);

	if (mode == "round-trips")
		round_trips(argv[1], count);
	else if (mode == "naps")
		for (long i = 0; i < count; i++)
			std::this_thread::sleep_for(std::chrono::milliseconds(17));
	else
		for (long i = 0; i < count; i++)
			(mode == "layers" ? cycle_layer : set_text)(argv[1], i);
	sd_bus_unref(bus);
}

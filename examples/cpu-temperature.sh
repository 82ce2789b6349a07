#!/bin/sh
# SPDX-License-Identifier: MIT
# Shows the processor's temperature. Usage: cpu-temperature.sh [--session] [PANEL [SENSOR]]
set -eu

bus=--system
if [ "${1:-}" = --session ]; then
	bus=--user
	shift
fi
panel=/io/segmentd1/${1:-front}
sensor=${2:-/sys/class/thermal/thermal_zone0/temp}

# Without the --, busctl would take a frost for an option. If the daemon is away, the next round
# will find it again.
draw() { busctl "$bus" -- call io.segmentd1 "$panel" io.segmentd1.Display "$@" || true; }

while millidegrees=$(cat "$sensor"); do
	# With the expiry, the reading turns to dashes if this script is killed or hangs.
	draw Update 'a{sv}' 4 number s "${millidegrees}e-3" unit s "°C" \
		expires_ms u 10000 expired_text s ----
	sleep 2
done
draw SetText s ----
exit 1

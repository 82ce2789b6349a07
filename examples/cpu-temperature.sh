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

while millidegrees=$(cat "$sensor"); do
	# Without the --, busctl would take a frost for an option. If the daemon is away, the next
	# round will find it again.
	busctl "$bus" -- call io.segmentd1 "$panel" io.segmentd1.Display \
		SetNumber ds "${millidegrees}e-3" "°C" || true
	sleep 2
done

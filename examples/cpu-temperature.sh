#!/bin/sh
# SPDX-License-Identifier: MIT
# Shows the processor's temperature. Usage: cpu-temperature.sh [PANEL [SENSOR]]
set -eu

panel=/io/segmentd1/${1:-front}
sensor=${2:-/sys/class/thermal/thermal_zone0/temp}

while millidegrees=$(cat "$sensor"); do
	# Without the --, busctl would take a frost for an option.
	busctl -- call io.segmentd1 "$panel" io.segmentd1.Display SetText s "$((millidegrees / 1000))°C"
	sleep 2
done
